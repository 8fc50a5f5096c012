import type { ColumnType } from '../../core/database/provider.js';
import { quoteName, quoteText } from '../../core/database/sql-text.js';
import { tokenize } from '../../core/database/sql-tokens.js';
import type { Connection } from '../sqlite/connection.js';
import { openDatabase } from '../sqlite/open.js';
import { typeFromDeclaration, type Catalog } from '../storage/catalog.js';
import type { CheckedQuery } from './guard.js';

let scratch: Connection | undefined;

/**
 * The declared type of each result column that comes straight from a table.
 *
 * sql.js lacks `sqlite3_column_decltype`, but SQLite tells the types of a view. The view is made in
 * a scratch database, over empty tables, so that the real one is never writable for a model's text.
 */
export function declaredTypes(
  { sql, names }: CheckedQuery,
  catalog: Catalog,
): (ColumnType | undefined)[] {
  const db = (scratch ??= openDatabase());
  let declarations: string[] = [];
  const readView = () => {
    for (const { name, columns } of catalog.tablesNamedIn(tokenize(sql))) {
      const list = columns.map((it) => `${quoteName(it.name)} ${quoteText(it.declaration)}`);
      db.run(`CREATE TABLE ${quoteName(name)} (${list})`);
    }
    db.run(`CREATE VIEW askgrid_view AS ${sql}`);
    declarations = db.run<[string]>("SELECT type FROM pragma_table_info('askgrid_view')").flat();
  };
  db.writing(() => {
    db.run('BEGIN');
    db.succeeds(readView);
    db.succeeds(() => db.run('ROLLBACK'));
  });
  return names.map((_, column) => {
    const type = typeFromDeclaration(declarations[column]);
    // SQLite also reports an expression that has no type as BLOB.
    return type === 'blob' ? undefined : type;
  });
}
