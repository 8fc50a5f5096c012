import type { ColumnImportOptions } from '../options.js';
import type { RecordWriter } from '../sqlite/record.js';
import {
  DATE_ORDERS,
  inCentury,
  readCompactDate,
  readSerialDate,
  type DateReading,
} from '../values/dates.js';
import { fromPercent, type NumberReading } from '../values/numbers.js';
import { readText, type Cell, type Reading } from '../values/reading.js';
import type { Plan } from './plan.js';
import type { ReadingCache } from './reading-cache.js';
import { Tally } from './tally.js';

/**
 * Reading every cell of a text column only to learn that it is text would double the time. So past
 * this many cells, one in `STRIDE` speaks for the others, all the way down. If they suggest another
 * type, the column is read again in full.
 */
const CLOSELY_READ = 2000;
const STRIDE = 251;

const DATE_NAME = /(?<![a-z])(?:[Dd]ate|DATE|[Dd]ay)(?![a-z])|[a-z]Date|[Dd]atum|[Ff]echa|日付/;

/** Excel reads two-digit years from 30 on as 19xx, and Unix only those from 69 on. */
const DOUBTFUL_YEAR = /^..[3-6]/;

/** What SQLite would itself turn into a number in a numeric column. */
const SQL_NUMBER = /^\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?\s*$/i;

const fitsInt64 = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

/** Writes one column's cells under a plan, and tallies what they are. */
export class ColumnWriter {
  readonly tally = new Tally();
  /** How many cells did not fit the type, and a few of them. */
  misfits = 0;
  readonly misfitExamples = new Set<string>();
  hasDoubtfulYears = false;
  readonly plan: Plan;
  /** The kind of cell that a reader may write and tally by itself, when it is spelled plainly. */
  readonly shortCut?: 'text' | 'number' | 'date' | 'boolean';
  readonly hasTime: boolean;
  /** The byte of the decimal mark. */
  readonly mark: number;
  /** How many more cells of a text column can be written without being read. */
  unread = 0;
  private readonly options: ColumnImportOptions;
  private readonly cache: ReadingCache;
  private readonly missing?: Set<string>;
  private readonly isText: boolean;
  private readonly isNumeric: boolean;
  private readonly isDate: boolean;
  private readonly expectsDates: boolean;
  private readonly order: number;
  private seen = 0;

  constructor(name: string, plan: Plan, options: ColumnImportOptions, cache: ReadingCache) {
    this.plan = plan;
    this.options = options;
    this.cache = cache;
    this.missing = options.missing && new Set(options.missing);
    this.isText = plan.type === 'text';
    this.isNumeric = plan.type === 'integer' || plan.type === 'real';
    this.isDate = plan.type.startsWith('date');
    this.hasTime = plan.type === 'datetime';
    this.expectsDates = options.type ? this.isDate : DATE_NAME.test(name);
    this.mark = plan.decimal.charCodeAt(0);
    this.order = DATE_ORDERS.indexOf(plan.dateOrder);
    // Any text may be one of `missing`, and any number may be a date that is expected.
    if (this.missing || plan.type === 'blob') return;
    if (this.isDate) this.shortCut = 'date';
    else if (!this.isNumeric) this.shortCut = this.isText ? 'text' : 'boolean';
    else if (!this.expectsDates) this.shortCut = 'number';
  }

  /** Adds a cell that is a stretch of UTF-8 in the file. */
  addBytes(bytes: Uint8Array, start: number, end: number, record: RecordWriter): void {
    if (start === end) return record.null();
    if (this.shortCut === 'text') {
      record.raw(bytes.subarray(start, end), true);
      const weight = this.nextWeight();
      if (weight === 0) return;
      const { text, reading } = this.cache.read(bytes, start, end);
      return this.tally.add(this.inContext(reading, text), text, weight);
    }
    const { text, reading } = this.cache.read(bytes, start, end);
    this.addText(text, reading, record);
  }

  add(cell: Cell, record: RecordWriter): void {
    if (cell === null || cell === '' || Number.isNaN(cell)) return record.null();
    if (typeof cell !== 'string') return this.addNative(cell, record);
    if (!this.isText || this.missing) return this.addText(cell, readText(cell), record);
    record.text(cell);
    const weight = this.nextWeight();
    if (weight > 0) this.tally.add(this.inContext(readText(cell), cell), cell, weight);
  }

  /** How many cells of a text column the next one stands for. */
  private nextWeight(): number {
    if (this.unread > 0) {
      this.unread--;
      return 0;
    }
    if (++this.seen <= CLOSELY_READ) return 1;
    this.tally.isEstimate = true;
    this.unread = STRIDE - 1;
    return STRIDE;
  }

  /** A number may be a date if the column's name or the options say so. */
  private inContext(reading: Reading, text: string): Reading {
    if (!this.expectsDates || reading.kind !== 'number') return reading;
    const serial = readSerialDate(reading.point || reading.comma);
    if (serial) this.tally.serials++;
    return (this.options.type && serial) || (readCompactDate(text.trim()) ?? reading);
  }

  private addNative(cell: Exclude<Cell, string | null>, record: RecordWriter): void {
    const { tally } = this;
    if (typeof cell === 'object') {
      tally.blobs++;
      return record.raw(cell);
    }
    if (typeof cell === 'number' && this.missing?.has(String(cell))) return record.null();
    if (this.isDate && this.options.type) return this.add(String(cell), record);
    tally.natives++;
    const isTooLong = typeof cell === 'bigint' && !fitsInt64(cell);
    if (typeof cell === 'boolean') tally.booleans++;
    else tally.numbers++;
    if (isTooLong) tally.codes++;
    if (this.expectsDates && readSerialDate(Number(cell))) tally.serials++;
    if (typeof cell === 'number' && !Number.isSafeInteger(cell)) {
      tally.pointDecimals++;
      tally.commaDecimals++;
    }
    if (this.isText) record.text(String(cell));
    else if (typeof cell === 'boolean' ? this.plan.type !== 'boolean' : !this.isNumeric) {
      this.addText(String(cell), undefined, record);
    } else if (typeof cell === 'bigint' && !isTooLong) record.bigint(cell);
    else record.number(Number(cell));
  }

  /** Without a reading, the text stands for a value of the wrong type that is tallied already. */
  private addText(text: string, alone: Reading | undefined, record: RecordWriter): void {
    if (this.missing?.has(text.trim())) return record.null();
    const reading = alone && this.inContext(alone, text);
    if (reading) this.tally.add(reading, text);
    if (this.isText) return record.text(text);
    if (reading?.kind === 'blank') return record.null();
    if (this.isNumeric && alone?.kind === 'number') return this.writeNumber(alone, text, record);
    if (this.isDate && reading?.kind === 'date' && this.writeDate(reading, record)) return;
    if (this.plan.type === 'boolean') {
      if (reading?.kind === 'boolean') return record.number(reading.value);
      if (text === '0' || text === '1') return record.number(Number(text));
    }
    this.misfits++;
    if (this.misfitExamples.size < 8) this.misfitExamples.add(text.trim());
    // Text that SQLite would have converted counts as damage in its integrity check.
    const isConverted = !this.isDate && this.plan.type !== 'blob' && SQL_NUMBER.test(text);
    if (isConverted) record.number(Number(text));
    else record.text(text);
  }

  private writeNumber(reading: NumberReading, text: string, record: RecordWriter): void {
    if (reading.isCode && /^-?\d+$/.test(text) && fitsInt64(BigInt(text))) {
      return record.bigint(BigInt(text));
    }
    const { point, comma } = reading;
    const usesComma = Number.isNaN(point) || (this.plan.decimal === ',' && !Number.isNaN(comma));
    const value = usesComma ? comma : point;
    const isFraction = reading.isPercent && this.options.percent !== 'number';
    record.number(isFraction ? fromPercent(value) : value);
  }

  private writeDate(reading: DateReading, record: RecordWriter): boolean {
    let value = reading.values[this.order];
    if (value && reading.hasShortYear) {
      const { latestYear } = this.options;
      if (latestYear) value = inCentury(value, latestYear);
      else this.hasDoubtfulYears ||= DOUBTFUL_YEAR.test(value);
    }
    if (value) record.text(this.hasTime && !reading.hasTime ? `${value} 00:00:00` : value);
    return value !== '';
  }
}
