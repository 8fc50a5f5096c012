/** The rest of the `dashboard` section, which loads with the first tile. */
export const boardStrings = {
  chart: 'Chart',
  grid: 'Table',
  figure: 'Figure',
  move: (tile: string): string => `Move ${tile}`,
  resize: (tile: string): string => `Resize ${tile}`,
  remove: (tile: string): string => `Remove ${tile}`,
  howTo: 'Drag, or use the arrow keys',
  moved: (tile: string, position: number, count: number): string =>
    `${tile} is now tile ${position} of ${count}`,
  resized: (tile: string, width: number, height: number): string =>
    `${tile} is now ${width} of 12 columns wide and ${height} high`,
  removed: (tile: string): string => `Removed ${tile}`,
  undo: 'Undo',
  dismiss: 'Dismiss',
  figureLoading: 'Loading',
  noValue: 'No value',
  yes: 'Yes',
  no: 'No',
};

export type BoardStrings = typeof boardStrings;
