import type { ImportOptions } from '../options.js';
import type { ImportNote } from '../report.js';
import { findFooter, isSubtotal, isTotal } from './footer.js';
import { findStart, headings, isUnits, judgeHeader } from './header.js';
import { counted, quoted } from './phrases.js';
import { findBody, readShapes, textOf, type Body, type ShapedRow } from './row-shapes.js';
import type { Rows } from './rows.js';

/** The header is looked for among this many rows. */
const HEAD_ROWS = 200;

const totalMessage = ({ line }: ShapedRow): string =>
  `Row ${line} looks like a total. It was kept, so sums will count it too.`;

/** Where the table stands among the rows of a text file or a sheet. */
export class Layout {
  readonly notes: ImportNote[] = [];
  readonly hasHeader: boolean;
  /** The header's texts, by position. */
  readonly names: string[] = [];
  /** The line of the header, or of the first row when there is none. */
  readonly startLine: number;
  /** The first line that may hold data. */
  readonly dataLine: number;
  /** How many columns to the left of the table are empty all the way down. */
  readonly indent: number;
  /** The first line below the table, once that is known. */
  footerLine?: number;
  private readonly head: ShapedRow[];
  private readonly body: Body;

  /** Gives `undefined` when every row is blank. */
  static find(rows: Rows, options: ImportOptions): Layout | undefined {
    const head = readShapes(rows.fork(), HEAD_ROWS, (options.skipRows ?? 0) + 1);
    return head.length > 0 ? new Layout(rows, head, options) : undefined;
  }

  private constructor(rows: Rows, head: ShapedRow[], options: ImportOptions) {
    const isGiven = options.skipRows !== undefined || options.header === false;
    const start = isGiven ? 0 : findStart(head, findBody(head));
    const table = head.slice(start);
    const { line } = table[0];
    this.body = findBody(table);
    const verdict = judgeHeader(table, this.body);
    this.startLine = line;
    this.hasHeader = options.header ?? verdict.is;
    const hasUnits = this.hasHeader && !isGiven && table.length > 3 && isUnits(table[1], this.body);
    const skipped = Number(this.hasHeader) + Number(hasUnits);
    this.head = table.slice(skipped);
    this.dataLine = skipped > 0 ? table[skipped - 1].line + 1 : line;

    const titles = head.slice(0, start);
    if (this.hasHeader) {
      const { names, usesAbove } = headings(table[0], titles.at(-1));
      this.names = names;
      if (usesAbove) {
        const message = `The column names were put together from rows ${line - 1} and ${line}.`;
        this.notes.push({ kind: 'renamed', message });
        titles.pop();
      }
    }
    this.noteSkipped(titles, 'above the table', { skipRows: 0 });
    if (hasUnits) this.noteSkipped([table[1]], 'which gives units', { skipRows: line - 1 });
    if (options.skipRows) this.noteRequest(options.skipRows, 'start');
    if (options.header === undefined && !verdict.isSure) {
      const [role, label] = verdict.is
        ? ['the column names, though it could be data', 'Read it as data']
        : ['data, so the columns are numbered', 'Use it as the header'];
      this.notes.push({
        kind: 'ambiguous',
        message: `Row ${line} was read as ${role}.`,
        alternatives: [{ label, options: { header: !verdict.is, skipRows: line - 1 } }],
      });
    }
    if (options.skipFooter !== undefined) this.skipLast(rows.fork(), options.skipFooter);
    this.indent = this.findIndent(rows.fork());
    this.names = this.names.slice(this.indent);
  }

  /** Whether the row that `rows` is on stands below the table. */
  isBelow(rows: Rows): boolean {
    if (this.footerLine === undefined) {
      if (!rows.isNearEnd) return false;
      this.footerLine = this.searchTail(readShapes(rows.fork(), Infinity));
    }
    return rows.line >= this.footerLine;
  }

  private findIndent(rows: Rows): number {
    const named = this.names.findIndex(Boolean);
    let indent = named < 0 ? Infinity : named;
    while (indent > 0 && rows.next()) {
      if (rows.line < this.dataLine || rows.width === 0) continue;
      if (this.isBelow(rows)) break;
      indent = Math.min(indent, rows.indent);
    }
    return Number.isFinite(indent) ? indent : 0;
  }

  private searchTail(tail: ShapedRow[]): number {
    const end = findFooter(tail, this.head, this.body);
    this.noteSkipped(tail.slice(end), 'below the table', { skipFooter: 0 });
    const last = tail[end - 1];
    if (last && isTotal(last)) {
      this.notes.push({
        kind: 'ambiguous',
        message: totalMessage(last),
        alternatives: [{ label: 'Leave it out', options: { skipFooter: tail.length - end + 1 } }],
      });
    }
    const footerLine = tail[end]?.line ?? Infinity;
    const subtotal = this.head.find((row) => isSubtotal(row, this.body));
    if (subtotal && subtotal.line < footerLine && subtotal.line !== last?.line) {
      this.notes.push({ kind: 'ambiguous', message: totalMessage(subtotal) });
    }
    return footerLine;
  }

  private skipLast(rows: Rows, count: number): void {
    this.footerLine = Infinity;
    if (count === 0) return;
    const lines: number[] = [];
    while (rows.next()) if (rows.width > 0) lines.push(rows.line);
    this.footerLine = lines.at(-count) ?? 0;
    this.noteRequest(count, 'end');
  }

  private noteRequest(count: number, where: string): void {
    const message = `Skipped ${counted(count, 'row')} at the ${where}, as asked.`;
    this.notes.push({ kind: 'skipped', message });
  }

  private noteSkipped(rows: ShapedRow[], where: string, options: ImportOptions): void {
    if (rows.length === 0) return;
    const [first, last] = [rows[0].line, rows.at(-1)!.line];
    const lines = first === last ? `row ${first}` : `rows ${first} to ${last}`;
    this.notes.push({
      kind: 'skipped',
      message: `Skipped ${lines}, ${where}: ${quoted(rows.map(textOf).join(' / '))}.`,
      alternatives: [{ label: first === last ? 'Keep it' : 'Keep them', options }],
    });
  }
}
