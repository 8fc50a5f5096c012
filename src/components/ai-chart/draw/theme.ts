import { html, type TemplateResult } from 'lit';

type Rgb = readonly number[];

/** The look of the element as plain values, since a canvas cannot read CSS. */
export interface Theme {
  text: string;
  muted: string;
  border: string;
  surface: string;
  palette: string[];
  fontFamily: string;
  fontSize: number;
}

const SERIES = Array.from({ length: 8 }, (_, index) => `series-${index + 1}`);

/** Hidden elements that take each colour, so that the browser resolves it and tells of changes. */
export function renderProbes(): TemplateResult[] {
  return ['text', 'muted', 'border', 'surface', ...SERIES].map(
    (name) => html`<i class="probe ${name}"></i>`,
  );
}

const toCss = (channels: Rgb): string => `rgb(${channels.slice(0, 3).map(Math.round).join(',')})`;
const toRgb = (color: string): Rgb => color.match(/\d+/g)!.map(Number);

let scratch: CanvasRenderingContext2D | undefined;

function scratchContext(): CanvasRenderingContext2D {
  return (scratch ??= document.createElement('canvas').getContext('2d', {
    willReadFrequently: true,
  })!);
}

/** ECharts parses few of the ways to write a colour, so each is painted and read back. */
function flatten(...layers: string[]): string {
  const [, red, green, blue] = /^rgb\((\d+), (\d+), (\d+)\)$/.exec(layers.at(-1)!) ?? [];
  if (red) return `rgb(${red},${green},${blue})`;
  const context = scratchContext();
  for (const color of layers) {
    context.fillStyle = color;
    context.fillRect(0, 0, 1, 1);
  }
  return toCss([...context.getImageData(0, 0, 1, 1).data]);
}

export function readTheme(root: ParentNode): Theme {
  const style = (name: string) => getComputedStyle(root.querySelector(`.probe.${name}`)!);
  // A see-through surface is taken to lie on black or white, whichever the text suits.
  const page = contrasting(flatten('#888', style('text').color));
  const surface = flatten(page, style('surface').color);
  const color = (name: string) => flatten(surface, style(name).color);
  return {
    text: color('text'),
    muted: color('muted'),
    border: color('border'),
    surface,
    palette: SERIES.map(color),
    fontFamily: style('text').fontFamily,
    fontSize: Math.round(parseFloat(style('text').fontSize) * 0.86),
  };
}

/** `share` of the way from one colour to another. */
export function mix(from: string, to: string, share: number): string {
  const target = toRgb(to);
  return toCss(toRgb(from).map((channel, index) => channel + (target[index] - channel) * share));
}

/** Near black or white, whichever reads better on `color`. */
export function contrasting(color: string): string {
  const [red, green, blue] = toRgb(color).map((channel) => (channel / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.2 ? 'rgb(16,18,24)' : 'rgb(255,255,255)';
}

/** After the palette has run out it repeats, each time in another shade. */
export function seriesColor({ palette, text, surface }: Theme, index: number): string {
  const round = Math.floor(index / palette.length);
  const color = palette[index % palette.length];
  if (round === 0) return color;
  return mix(color, round % 2 ? text : surface, round > 2 ? 0.68 : 0.42);
}

export function textWidth({ fontSize, fontFamily }: Theme, text: string): number {
  const context = scratchContext();
  context.font = `${fontSize}px ${fontFamily}`;
  return context.measureText(text).width;
}
