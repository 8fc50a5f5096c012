import { GaugeChart } from 'echarts/charts';
import { numbersOf } from '../../../core/controllers/chart/chart-data.js';
import { labelStyle, roundStep } from '../draw/axes.js';
import { headingOf, numberFormats } from '../draw/formats.js';
import type { Plot, Scene } from '../draw/plot.js';

export const parts = [GaugeChart];

export function plot(scene: Scene): Plot {
  const { spec, data, theme, width, height } = scene;
  const [value] = numbersOf(data, spec.value!);
  const isMissing = Number.isNaN(value);
  const reach = Math.max(roundStep(Math.abs(value) || 1), spec.format === 'percent' ? 1 : 0);
  const min = spec.min ?? Math.min(value < 0 ? -reach : 0, (spec.max ?? Infinity) - reach, 0);
  const max = spec.max ?? (reach > min ? reach : min + reach);

  const formats = numberFormats(scene, spec.value!, spec.format);
  const tick = formats.tick(Math.max(-min, max));
  const name = headingOf(spec.value!);
  const text = isMissing ? '–' : formats.full(value);
  const [color] = theme.palette;
  // The arc reaches half a radius below its centre.
  const radius = Math.max(Math.min(width / 2 - 12, (height - 24) / 1.62, 190), 10);
  const thickness = radius * 0.15;
  const series = {
    type: 'gauge',
    min,
    max,
    radius,
    center: ['50%', height / 2 + radius * 0.21],
    startAngle: 210,
    endAngle: -30,
    splitNumber: 1,
    progress: { show: value > min, width: thickness, roundCap: true, itemStyle: { color } },
    axisLine: { roundCap: true, lineStyle: { width: thickness, color: [[1, theme.border]] } },
    pointer: { show: false },
    axisTick: { show: false },
    splitLine: { show: false, length: 0, distance: 0 },
    axisLabel: { ...labelStyle(scene), distance: thickness + 8, formatter: tick },
    title: {
      ...labelStyle(scene),
      offsetCenter: [0, radius * 0.17],
      width: radius * 1.3,
      overflow: 'truncate',
      ellipsis: '…',
    },
    detail: {
      ...labelStyle(scene, theme.text),
      fontSize: Math.min(radius * 0.32, (radius * 2.3) / text.length),
      fontWeight: 600,
      offsetCenter: [0, -radius * 0.1],
      formatter: () => text,
    },
    data: [{ name, value: isMissing ? min : value }],
  };
  return {
    option: { series: [series] },
    mark: () => ({ title: '', lines: [{ name, value: text, color }], rows: [0] }),
    counts: [1],
    skipped: Number(isMissing),
  };
}
