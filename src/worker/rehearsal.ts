import { OpenResults } from './results/open-results.js';
import { openDatabase } from './sqlite/open.js';
import { Catalog } from './storage/catalog.js';
import { describe } from './storage/describe.js';

const TABLE = `CREATE TABLE t AS
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
  SELECT i, i / 8.0 AS part, 'row ' || i AS name FROM n`;

/** Reads a made-up table, so that the browser has compiled that code by the time a real one comes. */
export function rehearse(): void {
  const connection = openDatabase();
  const results = new OpenResults();
  try {
    connection.writing(() => connection.run(TABLE));
    const catalog = new Catalog(connection);
    describe(catalog);
    results.open(catalog, 1, 'SELECT * FROM t', false);
  } finally {
    results.free(1);
    connection.close();
  }
}
