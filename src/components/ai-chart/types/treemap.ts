import { TreemapChart } from 'echarts/charts';
import { cellsOf, groupRows } from '../../../core/controllers/chart/chart-data.js';
import { labelStyle, type Options } from '../draw/axes.js';
import { labeller } from '../draw/formats.js';
import { readParts, sumOf, type Part } from '../draw/parts.js';
import type { Mark, Plot, Scene } from '../draw/plot.js';
import { contrasting, mix, seriesColor, textWidth } from '../draw/theme.js';

export const parts = [TreemapChart];

export function plot(scene: Scene): Plot {
  const { spec, data, theme, hidden } = scene;
  const { parts: all, formats, markOf, skipped } = readParts(scene);
  const groupName = spec.series === undefined ? undefined : labeller(scene, spec.series);
  const members = spec.series ? groupRows(cellsOf(data, spec.series)) : [[...data.rows.keys()]];
  const partAt = new Map(all.map((part) => [part.row, part]));
  const legend = members.map((rows, index) => ({
    name: groupName?.(rows[0]) ?? '',
    color: seriesColor(theme, index),
    leaves: rows.flatMap((row) => partAt.get(row) ?? []).sort((a, b) => b.value - a.value),
  }));
  const shown = legend.filter(({ leaves }, index) => leaves.length > 0 && !hidden.has(index));
  const total = sumOf(shown.flatMap(({ leaves }) => leaves));

  // ECharts numbers the nodes depth first, after a root of its own.
  const marks: (() => Mark | undefined)[] = [() => undefined];
  const toGroup = ({ name, color, leaves }: (typeof legend)[number]): Options => {
    marks.push(() => (groupName ? markOf(name, leaves, total, color) : undefined));
    const toLeaf = (leaf: Part, rank: number): Options => {
      const shade = mix(color, theme.surface, (rank / leaves.length) * (groupName ? 0.35 : 0.6));
      const title = groupName ? `${name} · ${leaf.name}` : leaf.name;
      marks.push(() => markOf(title, [leaf], total, shade));
      const formatter = () => `${leaf.name}\n${formats.short(leaf.value)}`;
      const label = { color: contrasting(shade), formatter };
      return {
        id: `row-${leaf.row}`,
        name: leaf.name,
        value: leaf.value,
        itemStyle: { color: shade },
        label,
      };
    };
    return { id: `group-${marks.length}`, name, children: leaves.map(toLeaf) };
  };

  const gap = (gapWidth: number) => ({ itemStyle: { gapWidth, borderColor: theme.surface } });
  const series = {
    type: 'treemap',
    ...{ left: 4, right: 4, top: 4, bottom: 4 },
    roam: false,
    nodeClick: false,
    breadcrumb: { show: false },
    visibleMin: 0,
    label: {
      ...labelStyle(scene),
      position: 'insideTopLeft',
      padding: 4,
      lineHeight: theme.fontSize * 1.35,
      ellipsis: '…',
    },
    // A number that is cut short reads as another number, so such a label is left out.
    labelLayout: ({ rect, text }: { rect?: { width: number }; text?: string }) =>
      rect && rect.width < textWidth(theme, text?.split('\n')[1] ?? '') + 14 ? { x: -9999 } : {},
    levels: [gap(4), gap(1.5), { itemStyle: { borderRadius: 3, borderColor: theme.surface } }],
    data: shown.map(toGroup),
  };
  return {
    option: { series: [series] },
    mark: ({ dataIndex }) => marks[dataIndex]?.(),
    counts: [marks.length],
    legend,
    skipped,
  };
}
