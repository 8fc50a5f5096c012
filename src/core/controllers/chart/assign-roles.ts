import type { ResultColumn } from '../../database/result-set.js';
import { cellsOf, groupRows, hasNumberType, namesIn, type ChartData } from './chart-data.js';
import { refuse } from './refusal.js';
import type { ChartSpec } from './spec.js';
import { ROLES, rolesOf, TYPE_RULES, type Role, type RoleKind } from './type-rules.js';

const PERIOD = /(^|[\W_])(year|quarter|month|week|weekday|day|hour)$/i;
const ID = /(^|[\W_])(id|ID|Id)$|[a-z]I[dD]$/;
/** More distinct names than this in a scatter chart name its points rather than colour them. */
const FEW_GROUPS = 8;

export function listColumns(data: ChartData): string {
  const names = data.columns.map(({ name, type }) => `${JSON.stringify(name)} (${type})`);
  return `The result's columns are: ${names.join(', ')}.`;
}

/** SQL ignores the case of names, so a spec may too. */
export function findColumns(data: ChartData, name: string): ResultColumn[] {
  const exact = data.columns.filter((column) => column.name === name);
  if (exact.length > 0) return exact;
  return data.columns.filter((column) => column.name.toLowerCase() === name.toLowerCase());
}

function exactName(data: ChartData, role: Role, name: string): string {
  const found = findColumns(data, name);
  if (found.length === 0) {
    refuse(`spec.${role} names "${name}", which the query does not return. ${listColumns(data)}`);
  }
  if (found.length > 1) {
    refuse(`The query returns "${name}" more than once. Give each column its own alias.`);
  }
  return found[0].name;
}

function refuseForeignRoles(spec: ChartSpec): void {
  const own = rolesOf(spec.type).map(([role]) => role);
  const foreign = ROLES.find((role) => spec[role] !== undefined && !own.includes(role));
  if (foreign) {
    refuse(`Type ${spec.type} has no role "${foreign}". Its roles are: ${own.join(', ')}.`);
  }
}

const isMeasure = (column: ResultColumn) =>
  hasNumberType(column) && !PERIOD.test(column.name) && !ID.test(column.name);
const isLabel = (column: ResultColumn) => !hasNumberType(column) || PERIOD.test(column.name);

/** The likeliest of the `free` columns for a role that the spec leaves out. */
function guess(role: Role, kind: RoleKind, free: ResultColumn[], isEmpty: boolean): ResultColumn[] {
  const namesake = free.find(({ name }) => role.length > 2 && name.toLowerCase() === role);
  if (namesake) return [namesake];
  if (kind === 'label') return [...free.filter(isLabel), ...free].slice(0, 1);

  // With no rows to go by, a computed column has no type yet.
  const choices = [free.filter(isMeasure), free.filter(hasNumberType), isEmpty ? free : []];
  const numbers = choices.find((choice) => choice.length > 0) ?? [];
  if (kind === 'position' && numbers.length < 2) {
    const time = free.find(({ name, type }) => type.startsWith('date') || PERIOD.test(name));
    if (time) return [time];
  }
  if (role === 'y2') return numbers.slice(-1);
  return kind === 'numbers' ? numbers : numbers.slice(0, 1);
}

const distinct = (data: ChartData, name: string) => groupRows(cellsOf(data, name)).length;

/** The optional role that a column of names left over is likeliest to be meant for. */
function guessOptional(spec: ChartSpec, data: ChartData, name: string): Role | undefined {
  const { optional = [], key } = TYPE_RULES[spec.type];
  if (optional.includes('label')) {
    const count = distinct(data, name);
    return count <= FEW_GROUPS && count < data.rows.length ? 'series' : 'label';
  }
  if (spec.type === 'treemap' && distinct(data, name) < data.rows.length) return 'series';
  // Where each row has an x of its own, the column describes the rows and does not split them.
  return key && distinct(data, spec.x!) === data.rows.length ? undefined : optional[0];
}

/** Spells each role's columns as the result does, and fills in the roles that were left out. */
export function assignRoles(given: ChartSpec, data: ChartData): ChartSpec {
  refuseForeignRoles(given);
  const spec = { ...given };
  const assign = (role: Role, names: string[], asList = names.length > 1) =>
    Object.assign(spec, { [role]: asList ? names : names[0] });
  const free = () =>
    data.columns.filter(({ name }) => !ROLES.some((role) => namesIn(spec[role]).includes(name)));

  for (const [role, kind] of rolesOf(spec.type)) {
    const names = new Set(namesIn(spec[role]).map((name) => exactName(data, role, name)));
    if (names.size > 1 && kind !== 'numbers') {
      refuse(`Type ${spec.type} takes one column as ${role}.`);
    }
    if (names.size > 0) assign(role, [...names], Array.isArray(spec[role]));
    else delete spec[role];
  }

  const isAllGuessed = ROLES.every((role) => spec[role] === undefined);
  const { required } = TYPE_RULES[spec.type];
  for (const [role, kind] of rolesOf(spec.type)) {
    if (spec[role] !== undefined || !required[role]) continue;
    const found = guess(role, kind, free(), data.rows.length === 0);
    if (found.length === 0) {
      const wanted = kind === 'label' ? 'a column' : 'a column of numbers';
      refuse(`Type ${spec.type} needs ${wanted} as ${role}. ${listColumns(data)}`);
    }
    const names = found.map(({ name }) => exactName(data, role, name));
    assign(role, names);
  }
  for (const { name } of isAllGuessed ? free().filter(isLabel) : []) {
    const role = guessOptional(spec, data, name);
    if (role && spec[role] === undefined) assign(role, [exactName(data, role, name)]);
  }
  // A treemap has fewer parents than leaves, whichever the query names first.
  const { type, x, series } = spec;
  const isGuessedTree = isAllGuessed && type === 'treemap' && series !== undefined;
  const isUpsideDown = isGuessedTree && distinct(data, series) > distinct(data, x!);
  return isUpsideDown ? { ...spec, x: series, series: x } : spec;
}
