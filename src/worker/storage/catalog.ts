import { declaredType } from '../../core/database/column-types.js';
import type { ColumnType } from '../../core/database/provider.js';
import { nameKey, quoteName } from '../../core/database/sql-text.js';
import { nameOf, type Token } from '../../core/database/sql-tokens.js';
import type { Connection } from '../sqlite/connection.js';

export interface CatalogColumn {
  name: string;
  /** The type as CREATE TABLE spelled it. */
  declaration: string;
  /** Its place in the primary key, from 1, or 0. */
  keyPosition: number;
  isGenerated: boolean;
}

export interface CatalogTable {
  name: string;
  kind: 'table' | 'view' | 'virtual';
  hasRowid: boolean;
  columns: CatalogColumn[];
}

export interface RowidTable extends CatalogTable {
  /** A name for the rowid that no column has taken. */
  rowid: string;
  isIndexed: boolean;
}

/** The tables in which full-text and R-tree indexes keep their data. */
const SHADOW = /^(.*)_(content|segments|segdir|docsize|stat|data|idx|config|node|parent|rowid)$/;

const DETERMINISTIC = 0x800;

/** A bare NUMERIC does not say whether its numbers are whole. */
export function typeFromDeclaration(declaration = ''): ColumnType | undefined {
  return /^num(eric|ber)?$/i.test(declaration) ? undefined : declaredType(declaration);
}

/** What is known about one database's tables. Everything is read on first use, and then kept. */
export class Catalog {
  readonly connection: Connection;
  readonly #rowCounts = new Map<string, number>();
  #tables?: CatalogTable[];
  #functions?: { aggregates: Set<string>; volatile: Set<string> };

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** The tables and views that a query can read, in the order in which they were made. */
  tables(): CatalogTable[] {
    return (this.#tables ??= this.#readTables());
  }

  find(name: string): CatalogTable | undefined {
    return this.tables().find((table) => nameKey(table.name) === nameKey(name));
  }

  tablesNamedIn(tokens: Token[]): CatalogTable[] {
    const words = tokens.filter(({ kind }) => kind !== 'symbol');
    const names = new Set(words.map((token) => nameKey(nameOf(token))));
    return this.tables().filter(({ name }) => names.has(nameKey(name)));
  }

  /** An ordinary table whose rows can be found again by rowid. */
  rowidTable(name: string): RowidTable | undefined {
    const table = this.find(name);
    if (table?.kind !== 'table' || !table.hasRowid) return undefined;
    const taken = table.columns.map((column) => nameKey(column.name));
    const rowid = ['_rowid_', 'rowid', 'oid'].find((alias) => !taken.includes(alias));
    const indexes = this.connection.value('SELECT count(*) FROM pragma_index_list(?)', table.name);
    return rowid ? { ...table, rowid, isIndexed: indexes !== 0 } : undefined;
  }

  rowCount(name: string): number {
    const count =
      this.#rowCounts.get(nameKey(name)) ??
      this.connection.value<number>(`SELECT count(*) FROM main.${quoteName(name)}`);
    this.setRowCount(name, count);
    return count;
  }

  setRowCount(name: string, count: number): void {
    this.#rowCounts.set(nameKey(name), count);
  }

  functions(): { aggregates: Set<string>; volatile: Set<string> } {
    const names = (condition: string) => {
      const sql = `SELECT name FROM pragma_function_list WHERE ${condition}`;
      return new Set(this.connection.run<[string]>(sql).flat());
    };
    return (this.#functions ??= {
      aggregates: names("type <> 's'"),
      volatile: names(`type = 's' AND flags & ${DETERMINISTIC} = 0`),
    });
  }

  /** Forgets the row counts of `tables`, or of all tables. */
  rowsChanged(tables?: Iterable<string>): void {
    if (!tables) return this.#rowCounts.clear();
    for (const name of tables) this.#rowCounts.delete(nameKey(name));
  }

  schemaChanged(): void {
    this.#tables = undefined;
  }

  #readTables(): CatalogTable[] {
    const entries = this.connection.run<[string, CatalogTable['kind']]>(
      `SELECT name, iif(type = 'table' AND rootpage = 0, 'virtual', type) FROM main.sqlite_schema
       WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY rowid`,
    );
    const virtual = entries.filter(([, kind]) => kind === 'virtual').map(([name]) => name);
    const withoutRowid = this.connection.run('SELECT name FROM pragma_table_list WHERE wr').flat();
    // A temporary table of the page's hides the table of the same name from a query.
    const hidden = this.connection.run<[string]>('SELECT name FROM temp.sqlite_schema').flat();
    return entries
      .filter(([name]) => !virtual.includes(SHADOW.exec(name)?.[1] ?? ''))
      .map(([name, kind]) => ({
        name,
        kind,
        hasRowid: !withoutRowid.includes(name) && !hidden.map(nameKey).includes(nameKey(name)),
        columns: this.#readColumns(name),
      }))
      .filter(({ columns }) => columns.length > 0);
  }

  /** None for a view that no longer works, or a virtual table whose module is not built in. */
  #readColumns(table: string): CatalogColumn[] {
    const sql =
      "SELECT name, type, pk, hidden FROM pragma_table_xinfo(?, 'main') WHERE hidden <> 1";
    let rows: [string, string, number, number][] = [];
    this.connection.succeeds(() => (rows = this.connection.run(sql, table)));
    return rows.map(([name, declaration, keyPosition, hidden]) => {
      return { name, declaration, keyPosition, isGenerated: hidden > 1 };
    });
  }
}
