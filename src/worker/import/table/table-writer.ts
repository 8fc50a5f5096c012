// A column's type is settled by all of its cells, yet reading a file twice takes twice as long. So
// a table is written under the plans that its first rows suggest, while every cell is tallied. Only
// if the full tallies call for other plans are its pages dropped and written again.
import type { ColumnType } from '../../../core/database/provider.js';
import { checkColumns } from '../limits.js';
import type { ImportOptions } from '../options.js';
import type { ImportNote, TableReport } from '../report.js';
import type { Pages } from '../sqlite/pages.js';
import { RecordWriter } from '../sqlite/record.js';
import { TableTree } from '../sqlite/table-tree.js';
import { columnNotes, type WrittenColumn } from './column-notes.js';
import { ColumnWriter } from './column-writer.js';
import type { Layout } from './layout.js';
import { cleanName, NameSet } from './names.js';
import { counted, quoted } from './phrases.js';
import { choosePlan, findConventions, storesAlike, type Conventions } from './plan.js';
import { ReadingCache } from './reading-cache.js';
import type { Rows } from './rows.js';
import { Tally } from './tally.js';

const SAMPLE_ROWS = 1000;
const ROWS_PER_REPORT = 2 ** 13;

/** A table as a file's reader hands it over. */
export interface TableSource {
  rows: Rows;
  /** The columns, in a format that names them. Otherwise the header is searched for. */
  names?: string[];
  /** The types that the format declares. */
  types?: (ColumnType | undefined)[];
  sheet?: string;
  delimiter?: string;
  notes?: ImportNote[];
  /** Lines that pass for blank ones, and that the reader notes itself. */
  rules?: ReadonlySet<number>;
}

interface Column extends WrittenColumn {
  /** `tally` covers every cell exactly, so no later pass replaces it. */
  isSettled: boolean;
}

/** Rows of one kind that were left out. */
interface Skips {
  count: number;
  lines: number[];
}

function skip(skips: Skips, line: number): void {
  if (++skips.count <= 5) skips.lines.push(line);
}

function skipNotes({ count, lines }: Skips, noun: string): ImportNote[] {
  const list = lines.join(', ') + (count > lines.length ? '…' : '');
  const message = `Skipped ${counted(count, noun)} (${count > 1 ? 'rows' : 'row'} ${list}).`;
  return count > 0 ? [{ kind: 'skipped', message }] : [];
}

/** Adds up to `limit` rows that are surely data, and returns how many. */
function writeRun(
  rows: Rows,
  writers: ColumnWriter[],
  record: RecordWriter,
  tree: TableTree,
  limit: number,
  header?: Rows,
): number {
  let count = 0;
  for (; count < limit && rows.writeNext?.(writers, record, header); count++) tree.add(record);
  return count;
}

/** Turns the rows of one table into pages, and says what it made of them. */
export class TableWriter {
  private readonly columns: Column[] = [];
  private readonly cache = new ReadingCache();
  private readonly headers: string[];
  private readonly names: NameSet;
  private readonly used = new NameSet();
  private readonly renames: ImportNote[] = [];
  private skipped: ImportNote[] = [];
  private conventions: Conventions;

  constructor(
    private readonly source: TableSource,
    private readonly layout: Layout | undefined,
    private readonly options: ImportOptions,
    private readonly onProgress: (fraction: number) => void,
  ) {
    this.headers = (source.names ?? layout!.names).map(cleanName);
    // Headers are claimed first, so that a made-up name never pushes a real one aside.
    this.names = new NameSet(this.headers);
    this.conventions = this.findConventions();
    this.widen(this.headers.length);
  }

  write(pages: Pages): Omit<TableReport, 'table'> & { root: number } {
    const firstPage = pages.count;
    let tree: TableTree;
    for (let limit = SAMPLE_ROWS; ; limit = Infinity) {
      pages.count = firstPage;
      tree = new TableTree(pages);
      const isWhole = this.writeRows(tree, limit);
      if (this.replan(isWhole) && isWhole) break;
    }
    return {
      root: tree.finish(),
      rowCount: tree.rowCount,
      columns: this.columns.map(({ name, plan }) => ({ name, type: plan.type })),
      notes: [
        ...(this.source.notes ?? []),
        ...(this.layout?.notes ?? []),
        ...this.skipped,
        ...this.renames,
        ...this.columns.flatMap((column) => columnNotes(column, this.conventions)),
      ],
    };
  }

  /** Returns whether it reached the end of the table. */
  private writeRows(tree: TableTree, limit: number): boolean {
    const { layout } = this;
    const rows = this.source.rows.fork();
    const record = new RecordWriter();
    const indent = layout?.indent ?? 0;
    for (const column of this.columns) {
      column.writer = new ColumnWriter(column.name, column.plan, column.options, this.cache);
    }
    let writers = this.columns.map((column) => column.writer);
    const blanks: Skips = { count: 0, lines: [] };
    const repeats: Skips = { count: 0, lines: [] };
    let reportedRows = 0;
    let header: Rows | undefined;
    let previous = (layout?.dataLine ?? 1) - 1;
    while (rows.next()) {
      if (layout) {
        const { line } = rows;
        if (line === layout.startLine && layout.hasHeader) {
          header = rows.fork();
          header.next();
        }
        if (line < layout.dataLine || rows.width === 0) continue;
        if (layout.isBelow(rows)) break;
        while (++previous < line) if (!this.source.rules?.has(previous)) skip(blanks, previous);
        if (header && rows.width > 1 && rows.repeats(header)) {
          skip(repeats, line);
          continue;
        }
      }
      if (tree.rowCount === limit) return false;
      if (rows.width > indent + writers.length) writers = this.widen(rows.width - indent);
      const { written = 0 } = rows;
      rows.write(written > 0 ? writers.slice(written) : writers, record, indent + written);
      tree.add(record);
      if (layout && indent === 0) {
        const room = Math.min(
          limit - tree.rowCount,
          (layout.footerLine ?? Infinity) - previous - 1,
        );
        previous += writeRun(rows, writers, record, tree, Math.min(room, ROWS_PER_REPORT), header);
      }
      if (tree.rowCount < reportedRows + ROWS_PER_REPORT) continue;
      reportedRows = tree.rowCount;
      this.onProgress(rows.fraction);
    }
    this.skipped = [...skipNotes(blanks, 'blank row'), ...skipNotes(repeats, 'repeated header')];
    return true;
  }

  /** Chooses plans from the tallies. Returns whether what was written is right under them. */
  private replan(isWhole: boolean): boolean {
    for (const column of this.columns) {
      if (column.isSettled) continue;
      column.tally = column.writer.tally;
      column.isSettled = isWhole && !column.tally.isEstimate;
    }
    this.conventions = this.findConventions();
    const { types = [] } = this.source;
    this.columns.forEach((column, at) => {
      column.plan = choosePlan(column.tally, this.conventions, column.options, types[at]);
    });
    return this.columns.every(({ plan, writer, tally }) => storesAlike(plan, writer.plan, tally));
  }

  private findConventions(): Conventions {
    const tallies = this.columns.map((column) => column.tally);
    return findConventions(tallies, { delimiter: this.source.delimiter, isTyped: !this.layout });
  }

  /** Adds columns, as a row that is longer than the header needs. Returns the writers of all. */
  private widen(width: number): ColumnWriter[] {
    checkColumns(width + (this.layout?.indent ?? 0));
    for (let at = this.columns.length; at < width; at++) {
      const name = this.nameFor(at);
      const { decimal, dateOrder, latestYear, percent, missing, columns = {} } = this.options;
      const own = Object.hasOwn(columns, name) ? columns[name] : {};
      const options = { decimal, dateOrder, latestYear, percent, missing, ...own };
      const tally = new Tally();
      const plan = choosePlan(tally, this.conventions, options, this.source.types?.[at]);
      const writer = new ColumnWriter(name, plan, options, this.cache);
      this.columns.push({ name, options, tally, plan, writer, isSettled: false });
    }
    return this.columns.map((column) => column.writer);
  }

  private nameFor(at: number): string {
    const header = this.headers[at];
    if (header && !this.used.has(header)) return this.used.take(header);
    const name = this.names.take(header || `column_${at + 1}`);
    if (this.layout?.hasHeader !== false) {
      const fault = header ? `repeats the name ${quoted(header)}` : 'has no name';
      const message = `Column ${at + 1} ${fault}, so it is called ${quoted(name)}.`;
      this.renames.push({ kind: 'renamed', column: name, message });
    }
    return name;
  }
}
