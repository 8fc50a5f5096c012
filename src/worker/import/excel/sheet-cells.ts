import { checkColumns } from '../limits.js';
import { kindOf, type Cell } from '../values/reading.js';
import { applyStyle } from './number-formats.js';
import type { Workbook } from './workbook.js';
import { unescapeText, type Attributes, type XmlListener } from './xml.js';
import { damaged } from './zip.js';

/** Excel stops at 2^20 rows. Other programs go further, but a number past this is damage. */
const LAST_ROW = 2 ** 24;

/** Gathers the runs of one string, without the phonetic guides of Japanese text. */
class StringParts implements XmlListener {
  protected content = '';
  private isWanted = false;
  private isGuide = false;

  open(name: string, _attributes?: Attributes): void {
    if (name === 'rPh') this.isGuide = true;
    this.isWanted = (name === 't' || name === 'v') && !this.isGuide;
  }

  close(name: string): void {
    if (name === 'rPh') this.isGuide = false;
    this.isWanted = false;
  }

  text(text: string): void {
    if (this.isWanted) this.content += text;
  }
}

/** The texts that cells refer to by number. */
export class SharedStrings extends StringParts {
  readonly strings: string[] = [];

  override close(name: string): void {
    super.close(name);
    if (name !== 'si') return;
    this.strings.push(unescapeText(this.content));
    this.content = '';
  }
}

/** The column of `AB12`, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0, code; (code = reference.charCodeAt(at)) > 64; at++) {
    column = column * 26 + (code & 31);
  }
  return column - 1;
}

/** The values of one sheet. A formula gives the result that was saved with it. */
export class SheetCells extends StringParts {
  /** By row and column. Empty ones are holes. */
  readonly rows: Cell[][] = [];
  /** Formulas that no spreadsheet program has worked out yet. */
  uncomputed = 0;
  /** Ranges of merged cells whose text was repeated in the rows that they span. */
  repeated = 0;
  private row = -1;
  private column = -1;
  private type?: string;
  private style = 0;
  private hasFormula = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly strings: string[],
  ) {
    super();
  }

  override open(name: string, attributes: Attributes): void {
    super.open(name);
    // Rows and cells need not state their place: then they follow the one before.
    if (name === 'c') {
      const { r, t, s } = attributes();
      this.column = r ? columnOf(r) : this.column + 1;
      this.type = t;
      this.style = Number(s ?? 0);
      this.content = '';
      this.hasFormula = false;
    } else if (name === 'row') {
      this.row = Number(attributes().r ?? this.row + 2) - 1;
      this.column = -1;
      if (!(this.row < LAST_ROW)) throw damaged();
    } else if (name === 'f') {
      this.hasFormula = true;
    } else if (name === 'is') {
      this.content = '';
    } else if (name === 'mergeCell') {
      this.fillDown(attributes().ref ?? '');
    }
  }

  override close(name: string): void {
    super.close(name);
    if (name !== 'c') return;
    if (this.content === '') {
      if (this.hasFormula && this.type !== 'str') this.uncomputed++;
      return;
    }
    checkColumns(this.column + 1);
    (this.rows[this.row] ??= [])[this.column] = this.value();
  }

  /**
   * A label that is merged down several rows belongs to each, though only the first holds it. An
   * amount is not repeated, since sums would count it twice.
   */
  private fillDown(range: string): void {
    const [first, last] = (range.match(/\d+/g) ?? []).map(Number);
    const column = columnOf(range);
    const label = this.rows[first - 1]?.[column];
    if (typeof label !== 'string' || kindOf(label) === 'number') return;
    // Rows that hold nothing else are only there to make the cell taller.
    const below = this.rows.slice(first, last ?? first).filter(Boolean);
    for (const row of below) row[column] ??= label;
    if (below.length > 0) this.repeated++;
  }

  private value(): Cell {
    const { content, type = 'n', workbook } = this;
    if (type === 'b') return content === '1' || content === 'true';
    if (type === 'd') return content.replace(/T00:00(:00(\.0+)?)?Z?$/, '');
    if (type === 's') {
      const text = this.strings[Number(content)];
      if (text === undefined) throw damaged();
      return text;
    }
    const number = Number(content);
    if (type !== 'n' || Number.isNaN(number)) return unescapeText(content);
    // Excel itself keeps 15 digits, but other programs write long ids in full.
    if (!Number.isSafeInteger(number) && /^-?\d+$/.test(content)) return content;
    return applyStyle(number, workbook.styles[this.style] ?? 'plain', workbook.dateSystem);
  }
}
