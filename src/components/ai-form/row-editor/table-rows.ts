import type { DatabaseProvider, Value } from '../../../core/database/provider.js';
import { nameKey, quoteName } from '../../../core/database/sql-text.js';

export type Row = Map<string, Value>;

/** A database that the page can write to. No tool is ever given `run`. */
export interface WritableDatabase extends DatabaseProvider {
  run(sql: string, params?: Value[]): Promise<{ rows: Record<string, Value>[] }>;
}

export interface TableColumn {
  name: string;
  /** As declared, such as `INTEGER`. */
  type: string;
}

export const isWritable = (database?: DatabaseProvider): database is WritableDatabase =>
  typeof (database as WritableDatabase | undefined)?.run === 'function';

const equalities = (row: Row, joint: string): string =>
  [...row.keys()].map((name) => `${quoteName(name)} = ?`).join(joint);

/** Reads and writes one table's rows by key. Values are always bound, never part of the SQL. */
export class TableRows {
  readonly name: string;
  readonly columns: TableColumn[];
  readonly #database: WritableDatabase;

  static async open(database: WritableDatabase, name: string): Promise<TableRows> {
    const { rows: columns } = await database.run('SELECT name, type FROM pragma_table_xinfo(?)', [
      name,
    ]);
    if (columns.length === 0) throw new Error(`There is no table "${name}" to edit.`);
    return new TableRows(database, name, columns as unknown as TableColumn[]);
  }

  private constructor(database: WritableDatabase, name: string, columns: TableColumn[]) {
    this.#database = database;
    this.name = name;
    this.columns = columns;
  }

  column(name: string): TableColumn | undefined {
    return this.columns.find((column) => nameKey(column.name) === nameKey(name));
  }

  /** At most two rows: enough to tell that the key is not unique. */
  async find(key: Row): Promise<Row[]> {
    const sql = `SELECT * FROM ${quoteName(this.name)} WHERE ${equalities(key, ' AND ')} LIMIT 2`;
    const { rows } = await this.#database.run(sql, [...key.values()]);
    return rows.map((record) => new Map(Object.entries(record)));
  }

  /** Resolves to false if the row is no longer there. */
  update(key: Row, changes: Row): Promise<boolean> {
    const head = `UPDATE ${quoteName(this.name)} SET ${equalities(changes, ', ')}`;
    return this.#changeOne(head, [...changes.values()], key);
  }

  delete(key: Row): Promise<boolean> {
    return this.#changeOne(`DELETE FROM ${quoteName(this.name)}`, [], key);
  }

  /** The statement counts for itself, since a key can stop being unique while a row is edited. */
  async #changeOne(head: string, values: Value[], key: Row): Promise<boolean> {
    const where = `WHERE ${equalities(key, ' AND ')}`;
    const isOnly = `(SELECT count(*) FROM ${quoteName(this.name)} ${where}) = 1`;
    const params = [...values, ...key.values(), ...key.values()];
    const { rows } = await this.#database.run(`${head} ${where} AND ${isOnly} RETURNING 1`, params);
    return rows.length > 0;
  }
}
