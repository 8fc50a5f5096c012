import { SqlDatabase } from './sql-database.js';

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((database) => database.close())));

/** Every engine worker that has been started, with whether it still runs. */
export const workers = [];
window.Worker = class extends Worker {
  isRunning = true;

  constructor(url, options) {
    super(url, options);
    if (options?.name === 'askgrid-engine') workers.push(this);
  }

  terminate() {
    this.isRunning = false;
    super.terminate();
  }
};

/** Resolves when the newest worker takes up its next call. */
export const nextCallTaken = () =>
  new Promise((resolve) => {
    workers.at(-1).addEventListener('message', ({ data }) => data === 'askgrid:taken' && resolve());
  });

/** A database that closes when the test ends. */
export function emptyDatabase(options?) {
  opened.push(new SqlDatabase(options));
  return opened.at(-1);
}

/** One with the table `t`, whose prices add up to 7. */
export async function smallDatabase(options?) {
  const database = emptyDatabase(options);
  const rows = [
    { name: 'Ada', price: 1 },
    { name: 'Bo', price: 2.5 },
    { name: 'Émile', price: 3.5 },
  ];
  await database.load(rows, { table: 't' });
  return database;
}

export const valueOf = async (database, sql) => (await database.query(sql)).rows[0][0];

export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not reject.')),
    (error) => error,
  );

export const series = (count = 'i + 1') =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})`;
