import { CandlestickChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { numbersOf } from '../../../core/controllers/chart/chart-data.js';
import { axisPointer, GRID, valueAxis } from '../draw/axes.js';
import { headingOf, numberFormats } from '../draw/formats.js';
import { nearestIndex } from '../draw/pivot.js';
import type { Mark, MarkAddress, Plot, Scene } from '../draw/plot.js';
import { layOutX } from '../draw/x-layout.js';

export const parts = [CandlestickChart, GridComponent];

export function plot(scene: Scene): Plot {
  const { spec, data, theme } = scene;
  const names = [spec.open!, spec.high!, spec.low!, spec.close!];
  const columns = names.map((name) => numbersOf(data, name));
  const [open, high, low, close] = columns;
  const formats = numberFormats(scene, spec.close!, spec.format);
  const layout = layOutX(scene, { hasBars: true });
  const candles = layout.slotRows
    .map((row, slot) => ({ row, place: layout.places[slot] }))
    .filter(({ row }) => columns.every((values) => !Number.isNaN(values[row])));
  const places = candles.map(({ place }) => place);

  const mark = ({ dataIndex }: MarkAddress): Mark => {
    const { row } = candles[dataIndex];
    const lines = names.map((name, index) => ({
      name: headingOf(name),
      value: formats.full(columns[index][row]),
    }));
    return { title: layout.label(row), lines, rows: [row] };
  };

  const [rising, falling] = [theme.palette[2], theme.palette[5]];
  const series = {
    type: 'candlestick',
    barMaxWidth: 18,
    large: false,
    progressive: 0,
    // A rising candle is hollow, so that colour is not the only sign.
    itemStyle: {
      color: theme.surface,
      borderColor: rising,
      color0: falling,
      borderColor0: falling,
    },
    encode: { x: 0, y: [1, 2, 3, 4] },
    data: candles.map(({ row, place }) => [place, open[row], close[row], low[row], high[row]]),
  };
  const values = columns.flat();
  return {
    option: {
      grid: GRID,
      xAxis: { ...layout.axis, axisPointer: axisPointer(scene, 'line') },
      yAxis: valueAxis(scene, {
        title: spec.yTitle,
        formats,
        values,
        fitsData: true,
        isMain: true,
      }),
      series: [series],
    },
    mark,
    nearest: ([x]) =>
      places.length > 0 ? [{ seriesIndex: 0, dataIndex: nearestIndex(places, x) }] : [],
    counts: [candles.length],
    skipped: data.rows.length - candles.length,
  };
}
