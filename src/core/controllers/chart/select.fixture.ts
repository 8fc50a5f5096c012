import { quoteName, quoteText } from '../../database/sql-text.js';

/** A query that returns just these rows. `names` is separated by commas. */
export function select(names, ...rows) {
  const cell = (value) => (typeof value === 'string' ? quoteText(value) : String(value));
  const values = rows.map((row) => `(${[row].flat().map(cell).join(', ')})`).join(', ');
  const columns = names.split(', ').map((name, at) => `column${at + 1} AS ${quoteName(name)}`);
  return `SELECT ${columns.join(', ')} FROM (VALUES ${values})`;
}

/** A query with `count` rows, whose columns can use the row's number `n`. */
select.counting = (count, columns) =>
  `WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${count})
   SELECT ${columns} FROM s`;
