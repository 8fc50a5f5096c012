import { PieChart } from 'echarts/charts';
import { labelStyle, type Options } from '../draw/axes.js';
import { percentFormat } from '../draw/formats.js';
import { readParts, sumOf } from '../draw/parts.js';
import type { MarkAddress, Plot, Scene } from '../draw/plot.js';
import { contrasting, seriesColor, textWidth } from '../draw/theme.js';

export const parts = [PieChart];

/** The total in a donut's hole, as the label of a pie that has no size. */
function centre(scene: Scene, total: string, hole: number): Options {
  const fontSize = Math.min(hole * 0.42, (hole * 2.6) / total.length);
  const style = { ...labelStyle(scene, scene.theme.text), fontSize, fontWeight: 600 };
  const label = { ...style, position: 'center', formatter: () => total };
  return { type: 'pie', silent: true, radius: 0, data: [1], label, animation: false };
}

export function plot(scene: Scene): Plot {
  const { spec, theme, hidden, width, height } = scene;
  const { parts: all, formats, markOf, skipped } = readParts(scene);
  const legend = all.map((part, index) => ({ ...part, color: seriesColor(theme, index) }));
  const shown = legend.filter((_, index) => !hidden.has(index));
  const total = sumOf(shown);

  // Names stand around the pie where there is room. Otherwise the legend has them.
  const hasRoom = width - height > 140;
  const radius = Math.max(Math.min(width, height) / 2 - (hasRoom ? 28 : 8), 10);
  const hole = spec.type === 'donut' ? radius * 0.58 : 0;
  const percent = percentFormat(scene, hasRoom ? 1 : 0);
  const formatter = ({ dataIndex }: MarkAddress): string => {
    const { name, value } = shown[dataIndex];
    const amount = spec.showValues ? formats.short(value) : percent(value / total);
    // A name that will be cut short must not take the amount with it.
    const fits = textWidth(theme, `${name}  ${amount}`) < width / 2 - radius - 36;
    return hasRoom ? [name, amount].join(fits ? '  ' : '\n') : amount;
  };
  const pie = {
    type: 'pie',
    radius: [hole, radius],

    minShowLabelAngle: hasRoom ? 3 : 22,
    itemStyle: { borderColor: theme.surface, borderWidth: 2, borderRadius: 4 },
    label: {
      ...labelStyle(scene),
      position: hasRoom ? 'outside' : 'inside',
      lineHeight: theme.fontSize * 1.2,
      ellipsis: '…',
      formatter,
    },
    labelLine: { length: 10, length2: 10 },
    emphasis: { scaleSize: 4 },
    emptyCircleStyle: { color: theme.border },
    data: (total > 0 ? shown : []).map(({ row, name, value, color }) => ({
      id: `row-${row}`,
      name,
      value,
      itemStyle: { color },
      label: { color: hasRoom ? theme.text : contrasting(color) },
    })),
  };
  return {
    option: { series: hole ? [pie, centre(scene, formats.short(total), hole)] : [pie] },
    mark({ dataIndex }) {
      const slice = shown[dataIndex];
      return markOf(slice.name, [slice], total, slice.color);
    },
    counts: [total > 0 ? shown.length : 0],
    legend,
    skipped,
  };
}
