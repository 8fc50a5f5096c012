import type { DashboardTile } from '../../core/controllers/chart/spec.js';

/** The state of the element inside a tile. */
export interface ViewState {
  query: string;
  spec?: unknown;
}

export function viewStateOf(tile: DashboardTile): ViewState {
  const { query } = tile;
  return tile.kind === 'grid' ? { ...tile.grid, query } : { query, spec: tile.spec };
}

/** The tile after a person has changed the element inside it. */
export function withViewState(tile: DashboardTile, { query, ...rest }: ViewState): DashboardTile {
  if (tile.kind !== 'grid') return { ...tile, query, ...rest } as DashboardTile;
  return { ...tile, query, grid: Object.keys(rest).length > 0 ? rest : undefined };
}
