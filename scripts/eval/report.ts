import type { Outcome } from './score.js';

export interface Totals {
  source: string;
  /** Those whose gold query runs. */
  questions: number;
  answered: number;
  right: number;
  extraColumns: number;
  failed: number;
  skipped: number;
  inputTokens: number;
  outputTokens: number;
}

function totalsOf(source: string, outcomes: Outcome[]): Totals {
  const count = (...verdicts: Outcome['verdict'][]): number =>
    outcomes.filter(({ verdict }) => verdicts.includes(verdict)).length;
  const tokens = (kind: 'inputTokens' | 'outputTokens'): number =>
    outcomes.reduce((sum, { usage }) => sum + (usage?.[kind] ?? 0), 0);
  return {
    source,
    questions: outcomes.length - count('skipped'),
    answered: count('right', 'extra-columns', 'wrong'),
    right: count('right'),
    extraColumns: count('extra-columns'),
    failed: count('failed'),
    skipped: count('skipped'),
    inputTokens: tokens('inputTokens'),
    outputTokens: tokens('outputTokens'),
  };
}

/** One row for each source, and a last one for all of them if there are several. */
export function summarise(outcomes: Outcome[]): Totals[] {
  const sources = [...new Set(outcomes.map(({ source }) => source))].sort();
  const rows = sources.map((name) =>
    totalsOf(
      name,
      outcomes.filter(({ source }) => source === name),
    ),
  );
  return rows.length > 1 ? [...rows, totalsOf('all', outcomes)] : rows;
}

const share = (part: number, whole: number): string =>
  whole === 0 ? '-' : `${((100 * part) / whole).toFixed(1)}%`;

export function printTable(totals: Totals[]): string {
  const rows = [
    [
      'Source',
      'Questions',
      'Answered',
      'Right of answered',
      'Right of all',
      'Extra columns',
      'Failed',
    ],
    ...totals.map(({ source, questions, answered, right, extraColumns, failed }) => [
      source,
      `${questions}`,
      `${answered} (${share(answered, questions)})`,
      `${right} (${share(right, answered)})`,
      share(right, questions),
      `${extraColumns}`,
      `${failed}`,
    ]),
  ];
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  const pad = (cell: string, at: number): string =>
    at ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  const lines = rows.map((row) => row.map(pad).join('  '));
  const { skipped, inputTokens, outputTokens } = totals.at(-1)!;
  if (skipped > 0) lines.push(`Skipped, since their gold query fails: ${skipped}`);
  if (inputTokens > 0) lines.push(`Tokens: ${inputTokens} in, ${outputTokens} out`);
  return lines.join('\n');
}
