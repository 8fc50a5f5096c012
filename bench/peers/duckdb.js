// DuckDB-wasm has no grid, so it only fetches a screen of rows and paints nothing.
const DIST = '/bench/node_modules/@duckdb/duckdb-wasm/dist';
let connection;

const rowsOf = async (sql) => (await connection.query(sql)).toArray();

export async function load(file) {
  const duckdb = await import('/duckdb.js');
  const worker = new Worker(`${DIST}/duckdb-browser-eh.worker.js`);
  const database = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), worker);
  await database.instantiate(new URL(`${DIST}/duckdb-eh.wasm`, location.href).href);
  await database.registerFileHandle(
    file.name,
    file,
    duckdb.DuckDBDataProtocol.BROWSER_FILEREADER,
    true,
  );
  connection = await database.connect();
  await connection.query(`CREATE TABLE sales AS FROM read_csv('${file.name}')`);
  await rowsOf('FROM sales LIMIT 100');
  return Number((await rowsOf('SELECT count(*) AS n FROM sales'))[0].n);
}

/** Keeps the order, as a grid must. That is also quicker than one ORDER BY with a large OFFSET. */
export async function sort(column, row) {
  await connection.query(
    `CREATE OR REPLACE TEMP TABLE sorted AS SELECT rowid AS source FROM sales ORDER BY ${column}`,
  );
  const page = await rowsOf(`SELECT sales.* FROM sorted JOIN sales ON sales.rowid = source
    WHERE sorted.rowid BETWEEN ${row} AND ${row + 99} ORDER BY sorted.rowid`);
  return page[0][column];
}

export async function group() {
  return (await rowsOf('SELECT region, product, sum(quantity) FROM sales GROUP BY ALL')).length;
}
