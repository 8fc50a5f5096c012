import type { ChartType } from './spec.js';

export const ROLES = [
  'x',
  'y',
  'y2',
  'series',
  'size',
  'label',
  'value',
  'source',
  'target',
  'open',
  'high',
  'low',
  'close',
] as const;

export type Role = (typeof ROLES)[number];

/**
 * What a role takes: any column as a `label`, one or several columns of `numbers`, an `amount`
 * that cannot be negative, or a `position` that is a number or a date.
 */
export type RoleKind = 'label' | 'number' | 'numbers' | 'amount' | 'position';

/** What one type of chart asks of a result. */
export interface TypeRule {
  /** In the order in which columns are handed to roles that the spec leaves out. */
  required: Partial<Record<Role, RoleKind>>;
  /** Labels that may be left out. */
  optional?: Role[];
  maxRows: number;
  /** The most distinct values that a label may have. */
  maxLabels?: Partial<Record<Role, number>>;
  /** The labels that together tell one mark from the next. */
  key?: Role[];
  stacks?: boolean;
  allowsLog?: boolean;
  /** Replaces the usual advice for a result that is too large. */
  advice?: string;
}

export const MAX_SERIES = 30;

const columns: TypeRule = {
  required: { x: 'label', y: 'numbers' },
  optional: ['series'],
  maxRows: 5000,
  maxLabels: { x: 2000 },
  key: ['x', 'series'],
  stacks: true,
  allowsLog: true,
};
const lines: TypeRule = { ...columns, maxRows: 250_000, maxLabels: {} };
const parts: TypeRule = { required: { x: 'label', y: 'amount' }, maxRows: 30, key: ['x'] };

export const TYPE_RULES: Record<ChartType, TypeRule> = {
  column: columns,
  bar: { ...columns, maxLabels: { x: 300 } },
  line: lines,
  area: lines,
  combo: { ...columns, required: { x: 'label', y2: 'numbers', y: 'numbers' } },
  pie: parts,
  donut: parts,
  scatter: {
    required: { x: 'position', y: 'number' },
    optional: ['series', 'label'],
    maxRows: 100_000,
    allowsLog: true,
  },
  bubble: {
    required: { x: 'position', y: 'number', size: 'amount' },
    optional: ['series', 'label'],
    maxRows: 2000,
    allowsLog: true,
  },
  histogram: {
    required: { x: 'number' },
    maxRows: 250_000,
    advice: 'Aggregate into ranges with GROUP BY, and draw the counts as a column chart.',
  },
  heatmap: {
    required: { x: 'label', y: 'label', value: 'number' },
    maxRows: 10_000,
    maxLabels: { x: 400, y: 200 },
    key: ['x', 'y'],
  },
  treemap: { ...parts, optional: ['series'], maxRows: 2000, key: ['x', 'series'] },
  funnel: { ...parts, maxRows: 20 },
  gauge: { required: { value: 'number' }, maxRows: 1, advice: 'Aggregate to a single row.' },
  waterfall: { required: { x: 'label', y: 'number' }, maxRows: 200 },
  boxplot: {
    required: { y: 'number' },
    optional: ['x'],
    maxRows: 250_000,
    maxLabels: { x: 100 },
    allowsLog: true,
    advice: 'Filter to fewer rows or groups, or aggregate and use another type.',
  },
  candlestick: {
    required: { x: 'label', open: 'number', high: 'number', low: 'number', close: 'number' },
    maxRows: 5000,
    key: ['x'],
    allowsLog: true,
  },
  sankey: {
    required: { source: 'label', target: 'label', value: 'amount' },
    maxRows: 500,
    key: ['source', 'target'],
  },
};

/** Every role of a type with what it takes, the required ones first. */
export function rolesOf(type: ChartType): [Role, RoleKind][] {
  const { required, optional = [] } = TYPE_RULES[type];
  const labels = optional.map((role): [Role, RoleKind] => [role, 'label']);
  return [...(Object.entries(required) as [Role, RoleKind][]), ...labels];
}
