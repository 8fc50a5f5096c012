import { SankeyChart } from 'echarts/charts';
import { cellsOf, keyOf, numbersOf } from '../../../core/controllers/chart/chart-data.js';
import { labelStyle } from '../draw/axes.js';
import { headingOf, labeller, numberFormats } from '../draw/formats.js';
import type { Mark, MarkAddress, Plot, Scene } from '../draw/plot.js';
import { seriesColor, textWidth } from '../draw/theme.js';

export const parts = [SankeyChart];

interface Flow {
  row: number;
  source: string;
  target: string;
  value: number;
}

/** Peels off the flows whose source has no inflow. What is left, if anything, goes in a circle. */
function hasCycle(flows: Flow[]): boolean {
  const targets = new Set(flows.map(({ target }) => target));
  const rest = flows.filter(({ source }) => targets.has(source));
  return rest.length > 0 && (rest.length === flows.length || hasCycle(rest));
}

function readFlows({ spec, data }: Scene): Flow[] {
  const [sources, targets] = [spec.source!, spec.target!].map((name) =>
    cellsOf(data, name).map(keyOf),
  );
  const flows = numbersOf(data, spec.value!)
    .map((value, row) => ({ row, source: `to${sources[row]}`, target: `to${targets[row]}`, value }))
    .filter(({ value }) => !Number.isNaN(value));
  // Flows that lead back, as between old and new plans, are drawn as a "from" and a "to" side.
  return hasCycle(flows) ? flows.map((flow) => ({ ...flow, source: `from${flow.source}` })) : flows;
}

export function plot(scene: Scene): Plot {
  const { spec, data, theme, width } = scene;
  const flows = readFlows(scene);
  const [sourceName, targetName] = [spec.source!, spec.target!].map((name) =>
    labeller(scene, name),
  );
  const names = new Map([
    ...flows.map(({ source, row }) => [source, sourceName(row)] as const),
    ...flows.map(({ target, row }) => [target, targetName(row)] as const),
  ]);
  const distinct = [...new Set(names.values())];
  const nodes = [...names].map(([id, name]) => ({
    id,
    name,
    itemStyle: { color: seriesColor(theme, distinct.indexOf(name)), borderRadius: 2 },
  }));

  const formats = numberFormats(scene, spec.value!, spec.format);
  const sum = (some: Flow[]) => some.reduce((total, { value }) => total + value, 0);
  const markOf = (title: string, value: number, some: Flow[]): Mark => ({
    title,
    lines: [{ name: headingOf(spec.value!), value: formats.full(value) }],
    rows: some.map(({ row }) => row),
  });
  const mark = ({ dataIndex, dataType = 'edge' }: MarkAddress): Mark => {
    if (dataType === 'edge') {
      const { row, value } = flows[dataIndex];
      return markOf(`${sourceName(row)} → ${targetName(row)}`, value, [flows[dataIndex]]);
    }
    const { id, name } = nodes[dataIndex];
    const into = flows.filter(({ target }) => target === id);
    const from = flows.filter(({ source }) => source === id);
    return markOf(name, Math.max(sum(into), sum(from)), [...into, ...from]);
  };

  const ends = nodes.filter(({ id }) => !flows.some(({ source }) => source === id));
  const starts = nodes.filter(({ id }) => !flows.some(({ target }) => target === id));
  const labelWidth = Math.min(width * 0.26, 200);
  const endWidth = Math.max(0, ...ends.map(({ name }) => textWidth(theme, name)));
  const series = {
    type: 'sankey',
    ...{ left: 8, top: 8, bottom: 8, right: Math.min(endWidth, labelWidth) + 16 },
    nodeWidth: 12,
    nodeGap: 10,
    draggable: false,
    emphasis: { focus: 'adjacency' },
    lineStyle: { color: 'source', opacity: 0.32 },
    label: {
      ...labelStyle(scene, theme.text),
      width: labelWidth,
      overflow: 'truncate',
      ellipsis: '…',
      formatter: ({ dataIndex }: MarkAddress) => nodes[dataIndex].name,
    },
    data: nodes,
    links: flows.map(({ source, target, value }) => ({ source, target, value })),
  };
  return {
    option: { series: [series] },
    mark,
    counts: [flows.length],
    skipped: data.rows.length - flows.length,
    minHeight: Math.max(ends.length, starts.length) * 22,
  };
}
