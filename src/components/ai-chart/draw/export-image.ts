// On the page the title and legend are HTML. In an image they are drawn above the plot.
import { use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { oneLine } from './formats.js';
import { fullOption, startChart } from './instance.js';
import type { ChartTypeModule, Plot, Scene } from './plot.js';
import { unshield } from './shield.js';
import { textWidth } from './theme.js';

const MARGIN = 16;
const PIXEL_RATIO = 2;

interface Caption {
  text: string;
  x: number;
  /** The baseline. */
  y: number;
  size: number;
  weight: number;
  /** Of the square before the text. */
  swatch?: string;
}

interface Page {
  scene: Scene;
  captions: Caption[];
  /** Where the plot starts. */
  top: number;
  width: number;
  height: number;
}

function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function layOut(scene: Scene, plot: Plot, title: string): Page {
  const { theme, hidden, width, strings, locale } = scene;
  const size = theme.fontSize;
  const captions: Caption[] = [];
  let y = MARGIN;
  for (const text of wrap(oneLine(title), (line) => textWidth(theme, line) * 1.5 <= width)) {
    y += size * 1.7;
    captions.push({ text, x: MARGIN, y: y - size * 0.5, size: size * 1.3, weight: 600 });
  }

  const legend = plot.legend && plot.legend.length > 1 ? plot.legend : [];
  const entries: { name: string; color?: string }[] = legend.filter((_, at) => !hidden.has(at));
  if (plot.skipped > 0) entries.push({ name: strings.skipped(plot.skipped, locale) });
  let x = Infinity;
  for (const { name, color } of entries) {
    const indent = color ? size * 1.25 : 0;
    const length = indent + textWidth(theme, name);
    if (x + length > MARGIN + width) [x, y] = [MARGIN, y + size * 1.7];
    captions.push({ text: name, x: x + indent, y, size, weight: 400, swatch: color });
    x += length + size * 1.3;
  }
  const top = Math.ceil(captions.length > 0 ? y + size : y);
  const height = top + Math.max(scene.height, Math.ceil(plot.minHeight ?? 0)) + MARGIN;
  return { scene, captions, top, width: width + 2 * MARGIN, height };
}

function swatchBox({ x, y, size }: Caption) {
  return { x: x - size * 1.25, y: y - size * 0.78, width: size * 0.85, height: size * 0.85 };
}

function toPng({ scene, captions, top, width, height }: Page, plot: Element): Promise<Blob> {
  const { surface, text: color, fontFamily } = scene.theme;
  const canvas = new OffscreenCanvas(width * PIXEL_RATIO, height * PIXEL_RATIO);
  const context = canvas.getContext('2d')!;
  context.fillStyle = surface;
  context.fillRect(0, 0, canvas.width, canvas.height);
  for (const layer of plot.querySelectorAll('canvas')) {
    context.drawImage(layer, MARGIN * PIXEL_RATIO, top * PIXEL_RATIO);
  }
  context.scale(PIXEL_RATIO, PIXEL_RATIO);
  for (const caption of captions) {
    context.font = `${caption.weight} ${caption.size}px ${fontFamily}`;
    context.fillStyle = color;
    context.fillText(caption.text, caption.x, caption.y);
    if (!caption.swatch) continue;
    const box = swatchBox(caption);
    context.fillStyle = caption.swatch;
    context.fillRect(box.x, box.y, box.width, box.height);
  }
  return canvas.convertToBlob();
}

function svgElement(name: string, attributes: object, ...children: (Node | string)[]): Element {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

function toSvg({ scene, captions, top, width, height }: Page, plot: Element): Blob {
  const { surface, text: fill, fontFamily } = scene.theme;
  const header = captions.flatMap((caption) => {
    const { text, x, y, size, weight, swatch } = caption;
    const font = { 'font-family': fontFamily, 'font-size': size, 'font-weight': weight };
    const label = svgElement('text', { x, y, fill, ...font }, text);
    return swatch ? [svgElement('rect', { ...swatchBox(caption), fill: swatch }), label] : [label];
  });
  const marks = [...plot.querySelector('svg')!.children];
  const image = svgElement(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svgElement('rect', { width, height, fill: surface }),
    ...header,
    svgElement('g', { transform: `translate(${MARGIN} ${top})` }, ...marks),
  );
  const text = unshield(new XMLSerializer().serializeToString(image));
  return new Blob([text], { type: 'image/svg+xml' });
}

/** Draws a scene again, off the page, as a picture that stands by itself. */
export async function exportImage(
  module: ChartTypeModule,
  scene: Scene,
  { format, title }: { format: 'png' | 'svg'; title: string },
): Promise<Blob> {
  use([CanvasRenderer, SVGRenderer]);
  use(module.parts);
  const plot = module.plot(scene);
  const page = layOut(scene, plot, title);
  const container = document.createElement('div');
  const chart = startChart(container, {
    renderer: format === 'svg' ? 'svg' : 'canvas',
    width: scene.width,
    height: page.height - page.top - MARGIN,
    devicePixelRatio: PIXEL_RATIO,
  });
  try {
    chart.setOption(fullOption(plot, scene, false));
    return format === 'svg' ? toSvg(page, container) : await toPng(page, container);
  } finally {
    chart.dispose();
  }
}
