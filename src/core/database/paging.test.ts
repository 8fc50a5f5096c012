import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { fileOf, plainSql, startEngine } from '../../worker/engine.fixture.js';
import { openResult } from './paging.js';

const PEOPLE = `
  CREATE TABLE people (id INTEGER, name TEXT, pay REAL, born TEXT);
  INSERT INTO people VALUES (1, 'Émile', 30, '2001-05-02 10:00:00'), (2, 'ada 100%', 'n/a', NULL),
    (3, NULL, 5, '1999-12-31 00:00:00'), (4, 'Bo''s', 30, '2001-05-03 00:00:00'), (5, '', NULL, NULL);
  CREATE TABLE many AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 900)
    SELECT i, i % 4 AS part FROM n`;

/** A provider with only the two required methods. */
function twoMethods() {
  const sqlite = new plainSql.Database(fileOf(PEOPLE));
  const queries = [];
  const executeQuery = async (sql) => {
    queries.push(sql);
    const { columns, values = [] } = sqlite.exec(sql)[0] ?? {};
    return values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
  };
  return { queries, getSchema: () => PEOPLE, executeQuery };
}

const namesOf = ({ columns }) => columns.map(({ name }) => name);

describe('a provider with two methods', () => {
  it('is read a page at a time, within the LIMIT of the query', async () => {
    const database = twoMethods();
    const result = await openResult(
      database,
      'SELECT i FROM many ORDER BY i DESC LIMIT 500; -- top',
    );
    assert.deepEqual(await result.getRows(0, 1), [[900]]);
    assert.equal(database.queries.length, 1);
    assert.deepEqual(await result.getRows(498, 10), [[402], [401]]);
    assert.equal(await result.count(), 500);
  });

  it("sorts stably, with ties in the query's own order", async () => {
    const result = await openResult(twoMethods(), 'SELECT i, part FROM many ORDER BY i DESC');
    const sorted = await result.arrange({ sort: [{ column: 1, direction: 'desc' }] });
    assert.deepEqual(await sorted.getRows(224, 3), [
      [3, 3],
      [898, 2],
      [894, 2],
    ]);
  });

  it('keeps the order of columns, repeated names, and the headers of an empty result', async () => {
    const database = twoMethods();
    const result = await openResult(
      database,
      'SELECT name, id AS "2025", pay AS name, 1 + 1 FROM people',
    );
    assert.deepEqual(namesOf(result), ['name', '2025', 'name', '1 + 1']);
    assert.deepEqual(await result.getRows(0, 1), [['Émile', 1, 30, 2]]);
    assert.deepEqual(namesOf(await openResult(database, 'SELECT * FROM many WHERE 0')), [
      'i',
      'part',
    ]);
  });

  it('is sent nothing but one query', async () => {
    const database = twoMethods();
    for (const sql of [
      'DROP TABLE many',
      'SELECT 1; DROP TABLE many',
      'SELECT 1) AS a --',
      'SELECT 1 /* /* */ */',
    ]) {
      await assert.rejects(openResult(database, sql), { valueFree: true });
    }
    assert.deepEqual(database.queries, []);
  });

  it('has its compile errors told from those that may quote a cell', async () => {
    const database = twoMethods();
    await assert.rejects(openResult(database, 'SELECT nme FROM people'), {
      message: /nme/,
      valueFree: true,
    });
    await assert.rejects(
      openResult(database, "SELECT json_extract('{}', 'no such ' || name) FROM people"),
      {
        message: /Émile/,
        valueFree: false,
      },
    );
    // As when a planner evaluates a function that reads a table.
    const executeQuery = () => Promise.reject(new Error('relation "Zanzibar" does not exist'));
    await assert.rejects(openResult({ ...database, executeQuery }, 'SELECT f()'), {
      valueFree: false,
    });
  });

  it('filters and searches as the built-in engine does', async () => {
    const result = await openResult(twoMethods(), 'SELECT * FROM people');
    const { rows } = startEngine(PEOPLE);
    const filter = (column, operator, value?) => ({ filters: [{ column, operator, value }] });
    for (const [arrangement, ids] of [
      [filter(1, 'contains', 'éMI'), [1]],
      [filter(1, 'contains', '%'), [2]],
      [filter(1, 'starts-with', "bo'"), [4]],
      [filter(1, 'equals', 'ÉMILE'), [1]],
      [filter(1, 'not-equals', 'émile'), [2, 3, 4, 5]],
      [filter(1, 'empty'), [3, 5]],
      [filter(2, 'not-empty'), [1, 2, 3, 4]],
      [filter(2, 'greater', '10'), [1, 4]],
      [filter(2, 'at-most', 5), [3]],
      [filter(2, 'equals', 'N/A'), [2]],
      [filter(2, 'less', '1; DROP TABLE people'), []],
      [filter(3, 'equals', '2001-05-02'), [1]],
      [filter(3, 'at-most', '2001-05-02'), [1, 3]],
      [{ search: ' 30  BO ' }, [4]],
      [{ sort: [{ column: 3, direction: 'asc' }] }, [3, 1, 4, 2, 5]],
    ]) {
      const arranged = await result.arrange(arrangement);
      const found = [await arranged.getRows(0, 9), rows('SELECT * FROM people', arrangement)];
      assert.deepEqual(
        found.map((all) => all.map(([id]) => id)),
        [ids, ids],
        JSON.stringify(arrangement),
      );
    }
  });
});

describe('openResult', () => {
  it('shares one execution until its last handle is closed', async () => {
    const database = twoMethods();
    const open = () => openResult(database, 'SELECT * FROM many');
    const [check, view] = await Promise.all([open(), open()]);
    await check.count();
    check.close();
    check.close();
    assert.equal(await view.count(), 900);
    assert.equal(database.queries.length, 2);
    assert.deepEqual(await view.getRows(899, 1), [[900, 0]]);
    view.close();
    await open();
    assert.equal(database.queries.length, 4);
  });

  it('tells a later handle how long the execution took', async (t) => {
    const database = twoMethods();
    t.mock.method(performance, 'now', () => database.queries.length * 100);
    await (await openResult(database, 'SELECT * FROM many')).count();
    assert.equal((await openResult(database, 'SELECT * FROM many')).duration, 200);
  });

  it('does not share across a change, even with a listener that came first', async () => {
    const listeners = new Set();
    const subscribe = (listener) => listeners.add(listener) && (() => listeners.delete(listener));
    const database = { ...twoMethods(), subscribe };
    let reopened;
    subscribe(() => (reopened = openResult(database, 'SELECT 1')));
    await openResult(database, 'SELECT 1');
    for (const listener of [...listeners]) listener();
    await reopened;
    assert.equal(database.queries.length, 2);
  });

  it('stops the query only when everyone who waits for it has left', async () => {
    let started;
    const running = new Promise((resolve) => (started = resolve));
    const executeQuery = (_, { signal }) => new Promise(() => started(signal));
    const database = { getSchema: () => '', executeQuery };
    const stoppers = [new AbortController(), new AbortController()];
    const opening = stoppers.map(({ signal }) => openResult(database, 'SELECT 1', { signal }));
    const signal = await running;
    for (const [index, stopper] of stoppers.entries()) {
      assert.equal(signal.aborted, false);
      stopper.abort();
      await assert.rejects(opening[index], { name: 'AbortError' });
    }
    assert.equal(signal.aborted, true);
  });
});
