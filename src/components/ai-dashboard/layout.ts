import type { DashboardTile } from '../../core/controllers/chart/spec.js';

export const COLUMNS = 12;
const MOST_ROWS = 8;

export type Tiles = readonly DashboardTile[];

export interface Size {
  width: number;
  height: number;
}

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(value, high));

/** The size nearest to the one wanted at which a tile's content can still be read. */
export function usableSize({ kind }: DashboardTile, { width, height }: Size): Size {
  const isFigure = kind === 'figure';
  return {
    width: clamp(width, isFigure ? 2 : 3, COLUMNS),
    height: clamp(height, isFigure ? 1 : 2, MOST_ROWS),
  };
}

export function moveTile(tiles: Tiles, id: string, position: number): Tiles {
  const others = tiles.filter((tile) => tile.id !== id);
  const at = clamp(position, 0, others.length);
  return [...others.slice(0, at), ...tiles.filter((tile) => tile.id === id), ...others.slice(at)];
}

export function resizeTile(tiles: Tiles, id: string, size: Size): Tiles {
  return tiles.map((tile) => (tile.id === id ? { ...tile, ...usableSize(tile, size) } : tile));
}
