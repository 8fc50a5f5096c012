import type { Plot, Scene } from '../draw/plot.js';
import { seriesPlot } from '../draw/series-plot.js';
import { barSeries, parts as barParts } from './column.js';
import { lineSeries, parts as lineParts } from './line.js';

export const parts = [...barParts, ...lineParts];

export function plot(scene: Scene): Plot {
  return seriesPlot(scene, {
    hasBars: true,
    series: (track) => (track.isSecondary ? lineSeries : barSeries)(track, scene),
  });
}
