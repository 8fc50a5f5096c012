import type { RecordWriter } from '../sqlite/record.js';
import type { ColumnWriter } from '../table/column-writer.js';
import { SPACE } from './bytes.js';
import type { Faults } from './csv-fields.js';
import { CsvRows } from './csv-rows.js';
import { decodeUtf8 } from './utf8.js';

/** The line under a header, or of a frame: `-----+-----`, `|:---|---:|`, `*****,*****`. */
const RULE = /^(?=.*[-=*_]{3})[-=*_+|:\s]+$/;
const RULE_BYTES = new Set(new TextEncoder().encode('-=*_+|: '));

export const isRule = (line: string): boolean => RULE.test(line);

/** How a program has dressed up its table for people to read. */
export interface Print {
  /** `a, b` has one space after each separator, and `| a   | b |` has its cells padded out. */
  padding?: 'one space' | 'cells';
  /** The lines that were found to be rules. */
  rules: Set<number>;
}

/** Finds the padding by the first lines. */
export function findPrint(bytes: Uint8Array, delimiter: string): Print {
  const head = decodeUtf8(bytes.subarray(0, 4096));
  const rules = new Set<number>();
  if (delimiter === '|' && head.split(/[\r\n]+/).some(isRule)) return { padding: 'cells', rules };
  const text = head.replace(/"[^"]*(?:"|$)/g, '"');
  const pieces = text.split(delimiter).filter((it, at) => at > 0 && /^[^"\r\n]/.test(it));
  const isSpaced = pieces.length > 1 && pieces.every((it) => it.startsWith(' '));
  return { padding: isSpaced ? 'one space' : undefined, rules };
}

/** Rows without the padding and the ruled lines. A rule counts as a blank row. */
export class PrintedRows extends CsvRows {
  constructor(
    bytes: Uint8Array,
    delimiter: number,
    private readonly print: Print,
    faults?: Faults,
    tailStart?: number,
  ) {
    super(bytes, delimiter, faults, tailStart);
  }

  override next(): boolean {
    if (!super.next()) return false;
    if (this.print.padding) this.removePadding();
    if (this.width > 0 && this.isRule()) {
      this.print.rules.add(this.line);
      this.width = 0;
    }
    return true;
  }

  override write(columns: ColumnWriter[], record: RecordWriter, first: number): void {
    if (!this.print.padding) return super.write(columns, record, first);
    columns.forEach((column, at) => {
      if (first + at < this.count) this.writeField(first + at, column, record);
      else record.null();
    });
  }

  override writeNext(columns: ColumnWriter[], record: RecordWriter, header?: this): boolean {
    const { padding, rules } = this.print;
    return !padding && rules.size === 0 && super.writeNext(columns, record, header);
  }

  protected override atStart(): CsvRows {
    return new PrintedRows(this.bytes, this.delimiter, this.print, this.faults, this.tailStart);
  }

  private removePadding(): void {
    const { bytes, starts, ends } = this;
    for (let field = Math.min(this.count, starts.length) - 1; field >= 0; field--) {
      const isPadding = (at: number): boolean => starts[field] < ends[field] && bytes[at] === SPACE;
      if (this.print.padding === 'cells') {
        while (isPadding(starts[field])) starts[field]++;
        while (isPadding(ends[field] - 1)) ends[field]--;
      } else if (bytes[starts[field] - 1] === this.delimiter && isPadding(starts[field])) {
        starts[field]++;
      }
    }
  }

  private isRule(): boolean {
    // The last byte turns away nearly every row of data before any text is made.
    const last = this.bytes[this.ends[this.width - 1] - 1];
    return RULE_BYTES.has(last) && isRule(this.cells().join(' '));
  }
}
