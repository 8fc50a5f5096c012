import { checkShape } from './check-shape.js';
import type { ChartState, DashboardState } from './spec.js';
import { SPEC_PROPERTIES, TILE_PROPERTIES } from './tool-schemas.js';
import { refuse } from './refusal.js';

/** More would take long to load, and nobody could read them all. */
export const MAX_TILES = 40;

const object = (properties: object, ...required: string[]) => ({
  type: 'object',
  properties,
  required,
});

export const SPEC_SHAPE = object(SPEC_PROPERTIES, 'type');

const tile = object(
  { ...TILE_PROPERTIES, spec: object(SPEC_PROPERTIES), grid: { type: 'object' } },
  ...['id', 'kind', 'query', 'width', 'height'],
);

/** Checks a chart's state, which may come from storage or from another person. */
export function parseChartState(state: unknown): ChartState {
  const shape = object({ query: { type: 'string' }, spec: SPEC_SHAPE }, 'query', 'spec');
  checkShape(state, shape, 'state');
  return state as ChartState;
}

/** Checks a dashboard's state, which may come from storage or from another person. */
export function parseDashboardState(state: unknown): DashboardState {
  checkShape(state, object({ tiles: { type: 'array', items: tile } }, 'tiles'), 'state');
  const { tiles } = state as DashboardState;
  if (tiles.length > MAX_TILES) refuse(`A dashboard holds at most ${MAX_TILES} tiles.`);
  if (new Set(tiles.map(({ id }) => id)).size < tiles.length) refuse('Two tiles have the same id.');
  for (const [index, tile] of tiles.entries()) {
    if (tile.kind === 'chart') checkShape(tile.spec, SPEC_SHAPE, `state.tiles[${index}].spec`);
  }
  return state as DashboardState;
}
