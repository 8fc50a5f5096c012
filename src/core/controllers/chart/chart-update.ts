// What `update_chart` does. It loads with the first call.
import type { TurnContext } from '../../orchestrator/controller.js';
import { errorForModel } from '../cell-data.js';
import type { CheckedQuery } from '../query-check.js';
import { findColumns } from './assign-roles.js';
import { namesIn, readData, type ChartData } from './chart-data.js';
import { checkChart } from './check-chart.js';
import { checkShape } from './check-shape.js';
import { convertRoles } from './convert-spec.js';
import { SPEC_SHAPE } from './parse-state.js';
import { refuse } from './refusal.js';
import type { ChartSpec, ChartState } from './spec.js';
import { CHART_PROPERTIES } from './tool-schemas.js';
import { ROLES, TYPE_RULES, type Role } from './type-rules.js';

export type SpecPatch = Partial<ChartSpec> & { clear?: string[] };

export interface ChartPatch {
  query?: string;
  spec?: SpecPatch;
}

/** One tool call, with the controller's way of running a query. */
export interface Turn extends TurnContext {
  check(query: string): Promise<CheckedQuery>;
}

/** Runs a query and reads it whole, so that a failure in its last row is the model's to correct. */
export async function runQuery(
  query: string,
  limit: number,
  turn: Turn,
): Promise<{ data: ChartData; report: string }> {
  const { result, report } = await turn.check(query);
  try {
    return { data: await readData(result, limit, turn.signal), report };
  } catch (error) {
    throw errorForModel(error, turn);
  }
}

/** `patch` over `current`, less the keys that it clears or leaves blank. */
export function mergeSpec(
  current: Partial<ChartSpec> | undefined,
  { clear = [], ...patch }: SpecPatch = {},
): Partial<ChartSpec> {
  const kept = Object.entries(current ?? {}).filter(([key]) => !clear.includes(key));
  const merged = Object.entries({ ...Object.fromEntries(kept), ...patch });
  return Object.fromEntries(merged.filter(([, value]) => value !== '' && value !== undefined));
}

/** Drops the optional roles that were carried over, where a required role needs their column. */
function freeColumns(spec: Partial<ChartSpec>, patch: SpecPatch, data: ChartData): void {
  const { required, optional = [] } = TYPE_RULES[spec.type!];
  const needed = Object.keys(required) as Role[];
  const columnsOf = (roles: Role[], from: SpecPatch) =>
    roles.flatMap((role) => namesIn(from[role])).flatMap((name) => findColumns(data, name));
  const held = columnsOf(needed, spec);
  const claimed = columnsOf(needed, patch).filter((column) => !held.includes(column));
  for (const role of optional) {
    const merged = mergeSpec(spec, patch);
    const spare = data.columns.length - new Set(columnsOf([...ROLES], merged)).size;
    const isShort = needed.filter((one) => merged[one] === undefined).length > spare;
    if (isShort || claimed.includes(columnsOf([role], spec)[0])) delete spec[role];
  }
}

/** The earlier roles that a new query or type leaves standing, and the options if the type does. */
function carryOver(before: ChartSpec, patch: SpecPatch, data: ChartData): Partial<ChartSpec> {
  const { type = before.type } = patch;
  const namesRoles = ROLES.some((role) => patch[role] !== undefined);
  const converted = () => (namesRoles ? undefined : convertRoles(before, type));
  const spec = type === before.type ? { ...before } : (converted() ?? { type });
  for (const role of ROLES) {
    const names = namesIn(spec[role]).filter((name) => findColumns(data, name).length > 0);
    if (names.length === 0) delete spec[role];
    else if (Array.isArray(spec[role])) Object.assign(spec, { [role]: names });
  }
  freeColumns(spec, patch, data);
  return spec;
}

/** Returns the next state, or throws what must be corrected. `read` runs the query. */
export async function updateChart(
  current: ChartState | null,
  { query = current?.query, spec: patch = {} }: ChartPatch,
  read: (query: string, limit: number) => Promise<ChartData>,
): Promise<ChartState> {
  checkShape(patch, CHART_PROPERTIES.spec, 'spec');
  if (!query?.trim()) refuse('The chart has no query yet. Send query and spec together.');
  const type = patch.type ?? current?.spec.type ?? 'column';
  const data = await read(query, TYPE_RULES[type].maxRows);
  const merged = { type, ...mergeSpec(current ? carryOver(current.spec, patch, data) : {}, patch) };
  checkShape(merged, SPEC_SHAPE, 'spec');
  return { query, spec: checkChart(merged, data) };
}

/** The same for a model, with a report of what was accepted. */
export async function updateChartInTurn(
  current: ChartState | null,
  patch: ChartPatch,
  turn: Turn,
): Promise<{ state: ChartState; report: string }> {
  let report = '';
  const state = await updateChart(current, patch, async (query, limit) => {
    const run = await runQuery(query, limit, turn);
    ({ report } = run);
    return run.data;
  });
  return { state, report: `Spec: ${JSON.stringify(state.spec)}\n${report}` };
}
