// What `update_dashboard` does. It loads with the first call.
import { toError } from '../../errors.js';
import {
  mergeSpec,
  runQuery,
  updateChartInTurn,
  type ChartPatch,
  type Turn,
} from './chart-update.js';
import { checkFigure } from './check-chart.js';
import { checkShape } from './check-shape.js';
import { MAX_TILES } from './parse-state.js';
import { refuse } from './refusal.js';
import type { DashboardTile, FigureSpec } from './spec.js';
import { DASHBOARD_PROPERTIES } from './tool-schemas.js';

type Kind = DashboardTile['kind'];

interface TilePatch extends ChartPatch {
  id?: string;
  kind?: Kind;
  title?: string;
  width?: number;
  height?: number;
}

export interface DashboardPatch {
  tiles?: TilePatch[];
  remove?: string[];
  order?: string[];
}

/** What a call does to any list of tiles, so that it can be redone over a person's later edits. */
export type DashboardEdit = (tiles: readonly DashboardTile[]) => DashboardTile[];

const SIZES: Record<Kind, { width: number; height: number }> = {
  chart: { width: 6, height: 3 },
  grid: { width: 6, height: 3 },
  figure: { width: 3, height: 1 },
};
const FIGURE_KEYS = ['value', 'format', 'currency', 'decimals'];

function listIds(tiles: readonly DashboardTile[]): string {
  return `The tiles are: ${JSON.stringify(tiles.map(({ id }) => id))}.`;
}

function freeId(kind: string, taken: (string | undefined)[]): string {
  let number = 1;
  while (taken.includes(`${kind}-${number}`)) number++;
  return `${kind}-${number}`;
}

/** Checks what a tile is to show. `before` is the tile so far, if it keeps its kind. */
async function checkContent(
  kind: Kind,
  before: DashboardTile | undefined,
  { query, spec: { title: _, ...patch } = {} }: ChartPatch & { query: string },
  turn: Turn,
): Promise<{ content: object; report: string }> {
  if (kind === 'chart') {
    const current = before?.kind === 'chart' ? before : null;
    const { state, report } = await updateChartInTurn(current, { query, spec: patch }, turn);
    return { content: state, report };
  }
  const allowed = kind === 'figure' ? [...FIGURE_KEYS, 'clear'] : [];
  if (Object.keys(patch).some((key) => !allowed.includes(key))) {
    const takes = kind === 'figure' ? `only ${FIGURE_KEYS.join(', ')} in its spec` : 'no spec';
    refuse(`A ${kind} takes ${takes}. To draw a chart, set kind to "chart".`);
  }
  const isSameQuery = query === before?.query;
  if (kind === 'grid') {
    const { report } = await turn.check(query);
    return { content: isSameQuery ? {} : { query, grid: undefined }, report };
  }
  const { data, report } = await runQuery(query, 1, turn);
  const kept: FigureSpec = before?.kind === 'figure' ? { ...before.spec } : {};
  if (!data.columns.some(({ name }) => name === kept.value)) delete kept.value;
  const spec = mergeSpec(kept, patch);
  checkFigure(spec, data);
  return { content: { query, spec }, report };
}

/** The keys of a tile that `patch` changes: all of them, for a tile that is new. */
async function changeTile(
  old: DashboardTile | undefined,
  patch: TilePatch,
  turn: Turn,
): Promise<{ change: Partial<DashboardTile>; report: string }> {
  const { query = old?.query, spec, title = spec?.title, width, height } = patch;
  const kind = patch.kind ?? (spec?.type ? 'chart' : old?.kind);
  if (!kind || !query?.trim()) refuse('A new tile needs kind and query.');
  const before = old?.kind === kind ? old : undefined;
  const isFresh = !old || (!before && [old.kind, kind].includes('figure'));
  const change = {
    ...(isFresh ? SIZES[kind] : {}),
    ...(before ? {} : { kind, spec: undefined, grid: undefined }),
    ...Object.fromEntries(Object.entries({ title, width, height }).filter(([, v]) => v != null)),
  };
  if (before && patch.query === undefined && !spec) return { change, report: 'Changed.' };
  const { content, report } = await checkContent(kind, before, { query, spec }, turn);
  return { change: { ...change, ...content }, report };
}

function changing(id: string, change: Partial<DashboardTile>, isNew: boolean): DashboardEdit {
  // Through JSON, which drops the keys that `change` sets to undefined.
  const changed = (tile?: DashboardTile) =>
    JSON.parse(JSON.stringify({ id, ...tile, ...change })) as DashboardTile;
  return (tiles) =>
    isNew
      ? [...tiles.filter((tile) => tile.id !== id), changed()]
      : tiles.map((tile) => (tile.id === id ? changed(tile) : tile));
}

function ordering(order: string[]): DashboardEdit {
  const rank = ({ id }: DashboardTile) => (order.includes(id) ? order.indexOf(id) : order.length);
  return (tiles) => [...tiles].sort((a, b) => rank(a) - rank(b));
}

/** Checks a whole call. One fault refuses all of it, and every tile's fault is reported at once. */
export async function updateDashboard(
  current: readonly DashboardTile[],
  { tiles: patches = [], remove = [], order = [] }: DashboardPatch,
  turn: Turn,
): Promise<{ edits: DashboardEdit[]; report: string }> {
  const shape = { type: 'object', properties: DASHBOARD_PROPERTIES };
  checkShape({ tiles: patches, remove, order }, shape, 'arguments');
  if (patches.length + remove.length + order.length === 0) refuse('Send tiles, remove or order.');

  let tiles = current;
  const edits: DashboardEdit[] = [];
  const add = (edit: DashboardEdit): void => {
    edits.push(edit);
    tiles = edit(tiles);
  };
  const find = (id?: string) => tiles.find((tile) => tile.id === id);
  const refuseUnknown = (ids: string[]): void => {
    const unknown = ids.find((id) => !find(id));
    if (unknown !== undefined) refuse(`There is no tile "${unknown}". ${listIds(tiles)}`);
  };

  refuseUnknown(remove);
  add((all) => all.filter(({ id }) => !remove.includes(id)));
  if (tiles.length + patches.filter(({ id }) => !find(id)).length > MAX_TILES) {
    refuse(`A dashboard holds at most ${MAX_TILES} tiles. Remove some first.`);
  }

  const reports: string[] = [];
  const faults: string[] = [];
  for (const [index, patch] of patches.entries()) {
    const taken = [...current, ...tiles, ...patches].map(({ id }) => id);
    const id = patch.id || freeId(patch.kind ?? 'chart', taken);
    try {
      const old = find(id);
      const { change, report } = await changeTile(old, patch, turn);
      add(changing(id, change, !old));
      reports.push(`Tile "${id}": ${report}`);
    } catch (error) {
      turn.signal.throwIfAborted();
      faults.push(`tiles[${index}]${patch.id ? ` ("${id}")` : ''}: ${toError(error).message}`);
    }
  }
  if (faults.length > 0) {
    // Each fault has already been put in words that are safe at this turn's level of access.
    refuse(
      `${faults.join('\n')}\nNothing was changed: send the whole call again. ${listIds(current)}`,
    );
  }
  refuseUnknown(order);
  add(ordering(order));
  return { edits, report: [...reports, listIds(tiles)].join('\n') };
}
