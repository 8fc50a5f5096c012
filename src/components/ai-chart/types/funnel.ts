import { FunnelChart } from 'echarts/charts';
import { labelStyle } from '../draw/axes.js';
import { percentFormat } from '../draw/formats.js';
import { readParts } from '../draw/parts.js';
import type { MarkAddress, Plot, Scene } from '../draw/plot.js';
import { mix, textWidth } from '../draw/theme.js';

export const parts = [FunnelChart];

export function plot(scene: Scene): Plot {
  const { theme, width } = scene;
  const { parts: stages, formats, markOf, skipped } = readParts(scene);
  const first = stages[0]?.value ?? 0;
  const percent = percentFormat(scene);
  const colorOf = (index: number) =>
    mix(theme.palette[0], theme.surface, (index / stages.length) * 0.65);
  const amounts = stages.map(({ value }) =>
    first ? `${formats.short(value)} · ${percent(value / first)}` : formats.short(value),
  );

  const texts = [...amounts, ...stages.map(({ name }) => name)];
  const labelWidth = Math.min(
    Math.max(0, ...texts.map((text) => textWidth(theme, text))) + 4,
    width * 0.4,
  );
  const size = Math.min(width - labelWidth - 48, 560);
  const left = (width - size - labelWidth - 24) / 2;
  const series = {
    type: 'funnel',
    // The stages are a sequence, even where a later one is larger.
    sort: 'none',
    min: 0,
    gap: 3,
    left,
    width: size,
    top: 8,
    bottom: 8,
    itemStyle: { borderWidth: 0 },
    labelLine: { lineStyle: { color: theme.border } },
    // In one column, clear of the widest stage.
    labelLayout: ({ labelLinePoints: [from] }: { labelLinePoints: number[][] }) => ({
      x: left + size + 16,
      labelLinePoints: [from, [left + size + 10, from[1]]],
    }),
    label: {
      ...labelStyle(scene, theme.text),
      width: labelWidth,
      overflow: 'truncate',
      ellipsis: '…',
      lineHeight: theme.fontSize * 1.3,
      formatter: ({ dataIndex }: MarkAddress) => `${stages[dataIndex].name}\n${amounts[dataIndex]}`,
    },
    data: stages.map(({ name, value }, index) => ({
      name,
      value,
      itemStyle: { color: colorOf(index) },
    })),
  };
  return {
    option: { series: [series] },
    mark: ({ dataIndex }) =>
      markOf(stages[dataIndex].name, [stages[dataIndex]], first, colorOf(dataIndex)),
    counts: [stages.length],
    skipped,
    minHeight: stages.length * theme.fontSize * 2.8,
  };
}
