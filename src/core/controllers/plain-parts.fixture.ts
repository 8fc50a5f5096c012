// The least that a page could bring: a two-method database on SQLite, and a three-member view.
import initSqlJs from 'sql.js';

const SQL = await initSqlJs();

export function plainDatabase(
  setup = `CREATE TABLE orders (id INTEGER, status TEXT, city TEXT);
    INSERT INTO orders VALUES (1, 'Shipped', 'New York'), (2, 'Pending', 'Oslo '), (3, 'Shipped', 'Lima')`,
) {
  const sqlite = new SQL.Database();
  sqlite.run(setup);
  return {
    sqlite,
    getSchema: () => sqlite.exec('SELECT sql FROM sqlite_schema')[0].values.join('\n'),
    async executeQuery(sql) {
      const [{ columns = [], values = [] } = {}] = sqlite.exec(sql);
      return values.map((row) => Object.fromEntries(row.map((cell, at) => [columns[at], cell])));
    },
  };
}

export function plainView(id = 'grid', state = null) {
  return { id, getState: () => state, restoreState: (next) => void (state = next) };
}
