// The words that say where an answer goes, "as a pie chart" or "add a table of", are read first.
import type { ChartSpec, ChartType } from '../../../controllers/chart/spec.js';
import { lowerWords } from '../vocabulary/words.js';
import { tokenize } from './tokens.js';

export interface Framing {
  /** The request without those words. */
  rest: string;
  kind?: 'grid' | 'chart';
  type?: ChartType;
  stack?: ChartSpec['stack'];
  /** The id of a view that was named. */
  viewId?: string;
  wantsDashboard?: boolean;
  wantsNew?: boolean;
}

type Effect = Omit<Framing, 'rest'>;

/** Only these are chart types without a word such as "chart" after them. */
const TYPES_ALONE: ChartType[] = ['pie', 'donut', 'histogram', 'heatmap', 'treemap', 'boxplot'];
const TYPE_WORDS: [string, ChartType][] = [
  ...[...TYPES_ALONE, 'bar', 'column', 'line', 'area', 'scatter', 'funnel', 'waterfall'].map(
    (type): [string, ChartType] => [type, type as ChartType],
  ),
  ['horizontal bar', 'bar'],
  ['vertical bar', 'column'],
  ['doughnut', 'donut'],
  ['box', 'boxplot'],
];
const CHART_NOUNS = ['chart', 'graph', 'plot', 'diagram'];
const CHART_VERBS = ['plot', 'chart', 'graph', 'draw', 'visualise', 'visualize'];
/** Small words that lead up to a phrase, from the last to the first. */
const LEADS = [
  /^(new|another)$/,
  /^(a|an|the|my)$/,
  /^(as|in|into|to|on|with|using)$/,
  /^(it|this|that|them|me)$/,
  /^(add|make|create|draw|build|turn|change|switch|use|put|show)$/,
];

function phrases(viewIds: string[]): Map<string, Effect> {
  const known = new Map<string, Effect>();
  const chart = (phrase: string, effect: Effect = {}): void => {
    known.set(phrase, { kind: 'chart', ...effect });
    known.set(`stacked ${phrase}`, { kind: 'chart', ...effect, stack: 'stacked' });
  };
  for (const noun of CHART_NOUNS) {
    for (const article of ['a', 'the', 'another', 'new']) chart(`${article} ${noun}`);
    for (const [word, type] of TYPE_WORDS) chart(`${word} ${noun}`, { type });
  }
  for (const type of TYPES_ALONE) {
    for (const phrase of [`a ${type}`, `${type} of`, `to ${type}`]) chart(phrase, { type });
  }
  for (const phrase of ['a table', 'a grid', 'the grid']) known.set(phrase, { kind: 'grid' });
  for (const phrase of ['the dashboard', 'a tile', 'a kpi'])
    known.set(phrase, { wantsDashboard: true });
  for (const end of ['it', 'them', 'the bars', 'the chart']) {
    known.set(`stack ${end}`, { kind: 'chart', stack: 'stacked' });
    known.set(`unstack ${end}`, { kind: 'chart', stack: 'none' });
  }
  for (const viewId of viewIds) {
    const name = lowerWords(viewId).join(' ');
    for (const kind of ['grid', 'chart'] as const) {
      for (const phrase of [`${name} ${kind}`, `${kind} ${name}`])
        known.set(phrase, { kind, viewId });
    }
  }
  return known;
}

/** `viewIds` are those that a request may choose among. */
export function readFraming(request: string, viewIds: string[]): Framing {
  const known = phrases(viewIds);
  const tokens = tokenize(request).filter(({ text }) => text !== '-');
  const words = tokens.map(({ kind, text }) => (kind === 'quote' ? '' : text));
  const framing: Framing = { rest: request };
  const blank = (from: number, to: number): void => {
    const [start, end] = [tokens[from].start, tokens[to - 1].end];
    const { rest } = framing;
    framing.rest = rest.slice(0, start) + ' '.repeat(end - start) + rest.slice(end);
  };
  for (let at = 0; at < words.length; at++) {
    const length = [5, 4, 3, 2].find(
      (size) => at + size <= words.length && known.has(words.slice(at, at + size).join(' ')),
    );
    const isOpening = words
      .slice(0, at)
      .every((word) => /^(please|now|can|could|you|then)$/.test(word));
    if (!length && !(isOpening && CHART_VERBS.includes(words[at]))) continue;
    Object.assign(
      framing,
      length ? known.get(words.slice(at, at + length).join(' ')) : { kind: 'chart' },
    );
    let [from, to] = [at, at + (length ?? 1)];
    if (length && CHART_NOUNS.includes(words[to])) to++;
    for (const lead of length ? LEADS : []) if (lead.test(words[from - 1] ?? '')) from--;
    if (words.slice(from, to).some((word) => /^(add|new|another)$/.test(word)))
      framing.wantsNew = true;
    if (/^(of|showing|for|with|it|this|that|them|instead)$/.test(words[to] ?? '')) to++;
    blank(from, to);
    at = to - 1;
  }
  if (words.includes('distribution') && !words.includes('by')) framing.kind ??= 'chart';
  const isBare = !/[\p{L}\p{N}]/u.test(framing.rest.replace(/\b(please|now|instead)\b/gi, ''));
  return { ...framing, rest: isBare ? '' : framing.rest.trim() };
}
