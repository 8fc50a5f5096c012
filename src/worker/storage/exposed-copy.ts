// SQLite cannot say which columns a query reads, so nothing hidden is filtered out of queries.
// They run on a second database instead, into which it was never put.
import { nameKey, quoteName, quoteText } from '../../core/database/sql-text.js';
import type { EngineSettings } from '../protocol.js';
import { openDatabase } from '../sqlite/open.js';
import { Catalog, type CatalogTable } from './catalog.js';
import { foreignKeysOf, primaryKeyOf } from './describe.js';

export class ExposedCopy {
  #catalog?: Catalog;
  readonly #exposed: Map<string, true | string[]>;
  /** The tables that have changed since they were copied, or 'all'. */
  #stale: Set<string> | 'all' = 'all';

  constructor(expose: NonNullable<EngineSettings['expose']>) {
    const keyed = (columns: true | string[]) => columns === true || columns.map(nameKey);
    this.#exposed = new Map(expose.map(([table, columns]) => [nameKey(table), keyed(columns)]));
  }

  /** The copy. It is empty until the first `refresh`. */
  get catalog(): Catalog {
    return (this.#catalog ??= new Catalog(openDatabase()));
  }

  /** Notes a change to the rows of `tables`, or to anything at all. */
  markStale(tables?: string[]): void {
    if (!tables) this.#stale = 'all';
    else if (this.#stale !== 'all') for (const name of tables) this.#stale.add(nameKey(name));
  }

  /** Takes over a copy that was up to date at this point of the journal. */
  restore(bytes: Uint8Array<ArrayBuffer>): void {
    this.#replace(new Catalog(openDatabase(bytes)));
    this.#stale = new Set();
  }

  /** Brings the copy up to what has been committed. Calls `beforeChange` first if it has to. */
  refresh(source: Catalog, beforeChange: () => void): void {
    const stale = this.#stale;
    if (stale !== 'all' && stale.size === 0) return;
    const isUncommitted = source.connection.inTransaction;
    if (isUncommitted && this.#catalog) return;
    beforeChange();
    if (stale === 'all') {
      this.#replace(new Catalog(openDatabase()));
      const encoding = source.connection.value<string>('PRAGMA encoding');
      this.catalog.connection.run(`PRAGMA encoding = ${quoteText(encoding)}`);
    }
    const { connection } = this.catalog;
    // A view may read any table.
    const isDue = ({ name, kind }: CatalogTable) =>
      stale === 'all' || kind !== 'table' || stale.has(nameKey(name));
    const due = source.tables().filter(isDue);
    const copyAll = () => due.forEach((table) => this.#copy(table, source));
    connection.writing(() => connection.copyingFrom(source.connection, copyAll));
    this.catalog.rowsChanged(due.map(({ name }) => name));
    this.catalog.schemaChanged();
    this.#stale = isUncommitted ? 'all' : new Set();
  }

  #replace(catalog: Catalog): void {
    this.#catalog?.connection.close();
    this.#catalog = catalog;
  }

  #shows(table: string, columns: string[]): boolean {
    const shown = this.#exposed.get(nameKey(table)) ?? [];
    return shown === true || columns.every((column) => shown.includes(nameKey(column)));
  }

  /** The keys that name nothing hidden. Defaults, checks and comments are left behind. */
  #constraints(table: CatalogTable, source: Catalog): string[] {
    const list = (names: string[]) => `(${names.map(quoteName)})`;
    const primary = primaryKeyOf(table);
    const foreign = foreignKeysOf(table, source)
      .filter((key) => this.#shows(table.name, key.columns))
      .filter((key) => this.#shows(key.table, key.references))
      .map(({ columns, table: target, references }) => {
        return `FOREIGN KEY ${list(columns)} REFERENCES ${quoteName(target)} ${list(references)}`;
      });
    const hasKey = primary.length > 0 && this.#shows(table.name, primary);
    return hasKey ? [`PRIMARY KEY ${list(primary)}`, ...foreign] : foreign;
  }

  #copy(table: CatalogTable, source: Catalog): void {
    const columns = table.columns.filter(({ name }) => this.#shows(table.name, [name]));
    if (columns.length === 0) return;
    const { connection } = this.catalog;
    const name = quoteName(table.name);
    // No pragma tells a column's collation, but a compound query takes it from its first part.
    const ignoresCase = (column: string) =>
      connection.value(
        `SELECT it = 'A' FROM (SELECT ${column} AS it FROM source.${name} WHERE 0 UNION SELECT 'a')`,
      );
    const definitions = columns.map((column) => {
      // Quoting INTEGER would stop it from making a primary key the rowid.
      const isPlain = /^(integer)?$/i.test(column.declaration);
      const type = isPlain ? column.declaration : quoteText(column.declaration);
      const collation = ignoresCase(quoteName(column.name)) ? ' COLLATE NOCASE' : '';
      return `${quoteName(column.name)} ${type}${collation}`;
    });
    if (connection.value('SELECT 1 FROM main.sqlite_schema WHERE name = ?', table.name)) {
      connection.run(`DELETE FROM main.${name}`);
    } else {
      const parts = [...definitions, ...this.#constraints(table, source)];
      connection.run(`CREATE TABLE main.${name} (${parts.join(', ')})`);
    }
    // Through an index, the rows could arrive in the order of a hidden column.
    const list = columns.map((column) => quoteName(column.name));
    connection.run(`INSERT INTO main.${name} SELECT ${list} FROM source.${name} NOT INDEXED`);
  }
}
