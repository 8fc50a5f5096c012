import type { GridStrings } from '../ai-grid.strings.js';
import type { ShownResult } from '../data/shown-result.js';
import type { GridSettings } from '../grid-state.js';
import { layOutColumns, type ColumnLayout } from './column-layout.js';
import { viewColumns, type ColumnOptionsOf, type ColumnView } from './column-view.js';
import { contentWidths } from './content-width.js';

const PHONE = 440;
const SMALLEST_PHONE = 300;

/** Gives the last value again until one of the inputs is another. */
function memo<Result>(): (inputs: unknown[], compute: () => Result) => Result {
  let last: { inputs: unknown[]; value: Result } | undefined;
  return (inputs, compute) => {
    if (!last || inputs.some((input, at) => input !== last!.inputs[at])) {
      last = { inputs, value: compute() };
    }
    return last.value;
  };
}

/** Formats, measures and places a grid's columns, and redoes each step only when it must. */
export class GridColumns {
  views: readonly ColumnView[] = [];

  readonly #views = memo<ColumnView[]>();
  readonly #widths = memo<number[]>();
  readonly #layout = memo<ColumnLayout>();
  #shown?: ShownResult;
  #measured?: { subject: string; widths: number[] };

  show(
    shown: ShownResult | undefined,
    optionsOf: ColumnOptionsOf | undefined,
    locale: string,
    strings: GridStrings,
  ): void {
    this.#shown = shown;
    this.views = this.#views([shown, optionsOf, locale, strings], () =>
      shown ? viewColumns(shown, optionsOf, locale, strings) : [],
    );
  }

  layOut(
    settings: GridSettings,
    font: CSSStyleDeclaration,
    viewWidth: number,
    hasCheckBox: boolean,
  ): ColumnLayout {
    const { views } = this;
    const face = font.fontSize + font.fontFamily;
    const room =
      viewWidth > 0 && viewWidth < PHONE ? Math.max(viewWidth, SMALLEST_PHONE) : Infinity;
    const inputs = [views, this.#shown?.largest, face, room, document.fonts.status];
    const widths = this.#widths(inputs, () => this.#measure(font, face, room));
    return this.#layout([widths, settings, viewWidth, hasCheckBox], () =>
      layOutColumns(views, widths, settings, { viewWidth, hasCheckBox }),
    );
  }

  /** Under one query columns only grow, so that they do not jump about at each sort or filter. */
  #measure(font: CSSStyleDeclaration, face: string, room: number): number[] {
    if (!this.#shown) return [];
    const subject = [face, room, this.#shown.query, this.#shown.keys].join();
    const least = this.#measured?.subject === subject ? this.#measured.widths : [];
    const widths = contentWidths(this.views, this.#shown, font, room).map((width, index) =>
      Math.max(width, least[index] ?? 0),
    );
    this.#measured = { subject, widths };
    return widths;
  }
}
