// Every message here is made of the spec, column names and fixed limits, never of a cell.
import type { Value } from '../../database/provider.js';
import { assignRoles, listColumns } from './assign-roles.js';
import {
  cellsOf,
  groupRows,
  hasNumberType,
  keyOf,
  namesIn,
  numbersOf,
  toNumber,
  toTime,
  type ChartData,
} from './chart-data.js';
import { refuse } from './refusal.js';
import type { ChartSpec, FigureSpec } from './spec.js';
import { MAX_SERIES, rolesOf, TYPE_RULES, type Role, type RoleKind } from './type-rules.js';

const AGGREGATE =
  'Aggregate with GROUP BY, use coarser groups, or keep the top rows with ORDER BY and LIMIT.';
/** Below this share of distinct labels, repeats are a missing GROUP BY rather than namesakes. */
const MOSTLY_DISTINCT = 0.8;

const count = (number: number) => number.toLocaleString('en');
const every = (cells: Value[], read: (cell: Value) => number) =>
  cells.every((cell) => cell === null || !Number.isNaN(read(cell)));

/** Whether a column can be laid along a scale of numbers or of time. */
function isContinuous(data: ChartData, name: string): boolean {
  const column = data.columns.find((candidate) => candidate.name === name)!;
  const isTyped = hasNumberType(column) || column.type.startsWith('date');
  return isTyped || every(cellsOf(data, name), toTime);
}

function checkFormats(spec: Partial<ChartSpec>): void {
  const isNeeded = [spec.format, spec.xFormat, spec.y2Format].includes('currency');
  if ((isNeeded || spec.currency !== undefined) && !/^[a-z]{3}$/i.test(spec.currency ?? '')) {
    refuse('spec.currency must be an ISO 4217 code such as "USD". If unsure, use format "number".');
  }
}

function checkOptions(spec: ChartSpec): void {
  checkFormats(spec);
  if ((spec.min ?? -Infinity) >= (spec.max ?? Infinity)) refuse('spec.min must be below spec.max.');
  if (spec.scale === 'log' && Math.min(spec.min ?? 1, spec.max ?? 1) <= 0) {
    refuse('On a log scale, spec.min and spec.max must be above zero.');
  }
  if (isStacked(spec) && !TYPE_RULES[spec.type].stacks) {
    refuse(`Type ${spec.type} cannot be stacked. Use column, bar, line, area or combo.`);
  }
  if (spec.scale === 'log' && (isStacked(spec) || !TYPE_RULES[spec.type].allowsLog)) {
    refuse(`A ${isStacked(spec) ? 'stacked' : spec.type} chart cannot have a log scale.`);
  }
}

export function isStacked(spec: ChartSpec): boolean {
  return spec.stack === 'stacked' || spec.stack === 'percent';
}

function checkNumbers(spec: ChartSpec, data: ChartData, role: Role, kind: RoleKind): void {
  for (const name of namesIn(spec[role])) {
    const column = data.columns.find((candidate) => candidate.name === name)!;
    const cells = cellsOf(data, name);
    const isNumeric = hasNumberType(column) || every(cells, toNumber);
    if (!isNumeric && !(kind === 'position' && isContinuous(data, name))) {
      const hint = spec.type === 'bar' ? ' In a bar chart too, x is the category.' : '';
      refuse(`spec.${role} needs numbers, and "${name}" has none.${hint} ${listColumns(data)}`);
    }
    const isShare = role === 'y' && spec.stack === 'percent';
    if ((kind === 'amount' || isShare) && cells.some((cell) => toNumber(cell) < 0)) {
      refuse(
        `"${name}" has negative numbers, which a ${isShare ? 'percent stack' : spec.type} ` +
          'cannot show. Filter them out, or use a plain column chart.',
      );
    }
    if (role === 'y' && spec.scale === 'log' && numbersOf(data, name).some((n) => n <= 0)) {
      refuse(`"${name}" has numbers that are not above zero. Filter them, or use a linear scale.`);
    }
  }
}

function checkLabelCounts(spec: ChartSpec, data: ChartData): void {
  const { maxLabels, advice = AGGREGATE } = TYPE_RULES[spec.type];
  const measures = namesIn(spec.y).length;
  if (measures > MAX_SERIES) refuse(`spec.y takes at most ${MAX_SERIES} columns.`);
  const limits = { series: Math.floor(MAX_SERIES / Math.max(measures, 1)), ...maxLabels };
  for (const [role, limit] of Object.entries(limits)) {
    const [name] = namesIn(spec[role as Role]);
    if (name !== undefined && groupRows(cellsOf(data, name)).length > limit) {
      refuse(
        `"${name}" has more than ${count(limit)} distinct values, too many for ${role} in ` +
          `this ${spec.type} chart. ${advice}`,
      );
    }
  }
}

/** Two rows for one mark would hide each other, or be added up unasked. */
function checkRepeats(spec: ChartSpec, data: ChartData): void {
  const { key = [], optional } = TYPE_RULES[spec.type];
  const names = key.flatMap((role) => namesIn(spec[role]));
  if (names.length === 0) return;
  const isLine = spec.type === 'line' || spec.type === 'area';
  if (isLine && !isStacked(spec) && isContinuous(data, spec.x!)) return;

  const columns = names.map((name) => cellsOf(data, name).map(keyOf));
  const keys = data.rows.map((_, row) => JSON.stringify(columns.map((cells) => cells[row])));
  const wanted = keys.length * (names.length === 1 ? MOSTLY_DISTINCT : 1);
  if (new Set(keys).size >= wanted) return;
  const listed = names.map((name) => `"${name}"`).join(' and ');
  const canSplit = optional?.includes('series') && spec.series === undefined;
  refuse(
    `Several rows have the same ${listed}. Aggregate with GROUP BY` +
      (canSplit ? ', or name the column that tells them apart as spec.series.' : '.'),
  );
}

/** Returns the spec with every role filled in, or throws what must change for it to be drawn. */
export function checkChart(given: ChartSpec, data: ChartData): ChartSpec {
  checkOptions(given);
  const spec = assignRoles(given, data);
  const { maxRows, advice = AGGREGATE } = TYPE_RULES[spec.type];
  if (data.rows.length > maxRows) {
    const limit = maxRows === 1 ? 'one row' : `${count(maxRows)} rows`;
    refuse(`The result has more than ${limit}, too many for this ${spec.type} chart. ${advice}`);
  }
  for (const [role, kind] of rolesOf(spec.type)) {
    if (kind !== 'label') checkNumbers(spec, data, role, kind);
  }
  checkLabelCounts(spec, data);
  checkRepeats(spec, data);
  return spec;
}

/** Returns the name of the column that a single figure shows. */
export function checkFigure(spec: FigureSpec, data: ChartData): string {
  checkFormats(spec);
  if (data.rows.length > 1) {
    refuse('A figure shows one value, and the result has several rows. Aggregate to a single row.');
  }
  const { name } = data.columns.find(hasNumberType) ?? data.columns[0];
  return assignRoles({ type: 'gauge', value: spec.value ?? name }, data).value!;
}
