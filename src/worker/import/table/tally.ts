import type { DateReading } from '../values/dates.js';
import type { NumberReading } from '../values/numbers.js';
import type { Reading } from '../values/reading.js';

/** The evidence in one column. It does not depend on how the column is being written. */
export class Tally {
  texts = 0;
  blobs = 0;
  /** Numbers and booleans that the file itself stores as such, rather than as text. */
  natives = 0;
  /** Only some cells were looked at, and the counts are estimates. */
  isEstimate = false;

  numbers = 0;
  codes = 0;
  percents = 0;
  /** Numbers that could be a spreadsheet's count of days, in a column that is named like a date. */
  serials = 0;
  /** Numbers that are written with decimals, if the point or if the comma is the mark. */
  pointDecimals = 0;
  commaDecimals = 0;
  /** Numbers that can be read with just one of the marks, and with both but differently. */
  onlyPoint = 0;
  onlyComma = 0;
  eitherMark = 0;
  eitherExample = '';
  readonly currencies = new Set<string>();

  booleans = 0;
  /** Bit 0: there is a "no". Bit 1: there is a "yes". */
  words = 0;

  dates = 0;
  times = 0;
  shifted = 0;
  /** For each of `DATE_ORDERS`, how many dates it cannot read. */
  readonly unreadable = [0, 0, 0];
  /** A date whose value depends on the order. */
  orderExample?: { text: string; reading: DateReading };
  /** A bit for each number seen in first and in second place, in dates such as `03/04/2025`. */
  firsts = 0;
  seconds = 0;

  add(reading: Reading, text: string, weight = 1): void {
    if (reading.kind === 'number') this.addNumber(reading, text, weight);
    else if (reading.kind === 'date') this.addDate(reading, text, weight);
    else if (reading.kind === 'text') this.texts += weight;
    else if (reading.kind === 'boolean') {
      this.booleans += weight;
      if (reading.isWord) this.words |= 1 << reading.value;
    }
  }

  private addNumber(reading: NumberReading, text: string, weight: number): void {
    const { point, comma, decimalsUnder, currency } = reading;
    this.numbers += weight;
    if (reading.isCode) this.codes += weight;
    if (reading.isPercent) this.percents += weight;
    if (currency && this.currencies.size < 4) this.currencies.add(currency);
    if (Number.isNaN(comma)) this.onlyPoint += weight;
    else if (Number.isNaN(point)) this.onlyComma += weight;
    else if (point !== comma) {
      this.eitherMark += weight;
      this.eitherExample ||= text.trim();
    }
    if (reading.isCode) return;
    // A number that has only one reading keeps its decimals whichever mark the column takes.
    const hasPoint = !Number.isNaN(point) && decimalsUnder.includes('.');
    const hasComma = !Number.isNaN(comma) && decimalsUnder.includes(',');
    if (Number.isNaN(point) ? hasComma : hasPoint) this.pointDecimals += weight;
    if (Number.isNaN(comma) ? hasPoint : hasComma) this.commaDecimals += weight;
  }

  private addDate(reading: DateReading, text: string, weight: number): void {
    this.dates += weight;
    if (reading.hasTime) this.times += weight;
    if (reading.wasShifted) this.shifted += weight;
    if (!reading.separator) return;
    const { values } = reading;
    for (let order = 0; order < 3; order++) if (!values[order]) this.unreadable[order] += weight;
    const [dmy, mdy] = values;
    if (!dmy || !mdy) return;
    this.firsts |= 1 << Number(mdy.slice(5, 7));
    this.seconds |= 1 << Number(dmy.slice(5, 7));
    if (dmy !== mdy) this.orderExample ??= { text: text.trim(), reading };
  }
}
