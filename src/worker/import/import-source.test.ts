import { assert } from 'chai';
import { gzipSync, strToU8 } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { reactive } from 'vue';
import { SqlDatabase } from '../sql-database.js';
import { row, workbook } from './excel/workbook.fixture.js';

const file = (content, name = 'data.csv') => new File([content], name);
const large = () => file(`id,name\n${'12345,some words\n'.repeat(400_000)}`, 'large.csv');

async function failure(loading): Promise<Error> {
  return loading.then(
    () => assert.fail('It loaded.'),
    (error) => error,
  );
}

describe('SqlDatabase.load', () => {
  let db;
  const rows = async (sql) => (await db.query(sql)).rows;
  beforeEach(() => (db = new SqlDatabase()));
  afterEach(() => db.close());

  it('tells formats by content, and joins their tables', async () => {
    const gzipped = new Blob(['{"id":1,"d":{"e":"json"}}'])
      .stream()
      .pipeThrough(new CompressionStream('gzip'));
    const columnData = [
      { name: 'id', data: [1] },
      { name: 'c', data: ['parquet'] },
    ];
    await Promise.all([
      db.load(file('id;a\n1;csv', 'one.json')),
      db.load(file(workbook({ two: row('id', 'b') + row(1, 'excel') }), 'book.csv')),
      db.load(file(parquetWriteBuffer({ columnData }), 'three')),
      db.load(file(await new Response(gzipped).blob(), 'four.jsonl.gz')),
    ]);
    const sql =
      'SELECT a, b, c, "d.e" FROM one NATURAL JOIN two NATURAL JOIN three NATURAL JOIN four';
    assert.deepEqual(await rows(sql), [['csv', 'excel', 'parquet', 'json']]);
  });

  it('reads every member of a gzip file, and checks each', async () => {
    const members = ['a\n1\n', '2\n', '3\n'].map((text) => gzipSync(strToU8(text)));
    await db.load(new File(members, 'joined.csv.gz'));
    assert.deepEqual(await rows('SELECT * FROM joined'), [[1], [2], [3]]);
    members[1][members[1].length - 8] ^= 1;
    assert.include((await failure(db.load(new File(members, 'bad.gz')))).message, 'corrupt');
  });

  it('loads its own export, with the same types', async () => {
    const [made] = await db.load(file('day,ok,n\n2025-01-31,true,1.5'));
    const other = new SqlDatabase();
    assert.deepEqual(await other.load(await db.export()), [made]);
    await other.close();
  });

  it('fetches a URL, even one in a code page', async () => {
    const url = URL.createObjectURL(
      new Blob(['nom;prix\nCaf', Uint8Array.of(0xe9, 0x20, 0x80), ';1,50']),
    );
    await db.load(url, { table: 't' });
    assert.deepEqual(await rows('SELECT * FROM t'), [['Café €', 1.5]]);
  });

  it("loads Vue's reactive arrays, with reactive options", async () => {
    const options = reactive({ table: 't', columns: { a: { type: 'real' } } });
    const [{ columns }] = await db.load(reactive([{ a: 1, b: { c: [2] } }]), options);
    assert.deepEqual(columns, [
      { name: 'a', type: 'real' },
      { name: 'b.c', type: 'text' },
    ]);
    assert.deepEqual(await rows('SELECT * FROM t'), [[1, '[2]']]);
  });

  it('stores the values that only objects can hold', async () => {
    const record = {
      day: new Date(2025, 0, 31),
      at: new Date('2025-01-31T08:30:05Z'),
      big: 2n ** 62n,
      bytes: Uint8Array.of(1, 2),
      link: new URL('https://example.com/'),
      nothing: NaN,
      method() {},
    };
    await db.load([record, {}], { table: 't' });
    const [first, second] = await rows('SELECT * FROM t');
    assert.deepEqual(first, [
      '2025-01-31',
      '2025-01-31 08:30:05',
      2n ** 62n,
      record.bytes,
      record.link.href,
      null,
    ]);
    assert.deepEqual(second, Array(6).fill(null));
  });

  it('keeps the order of a large array, which it sends in slices', async () => {
    const records = Array.from({ length: 200_000 }, (_, id) => ({ id, name: `n${id}` }));
    await db.load(records, { table: 't' });
    assert.deepEqual(await rows('SELECT count(*), sum(id = rowid - 1) FROM t'), [
      [200_000, 200_000],
    ]);
  });

  it('loads a file that is large enough to get its memory from the page', async () => {
    const lines = `12345,${'some words '.repeat(40)}\n`.repeat(40_000);
    // The second is not UTF-8, so it goes on to another reader.
    for (const last of ['1,é', Uint8Array.of(0x31, 0x2c, 0xe9)]) {
      await db.load(new File(['id,name\n', lines, last], 'huge.csv'));
      assert.deepEqual(await rows('SELECT sum(id), max(name) FROM huge'), [[493_800_001, 'é']]);
      assert.deepEqual((await db.run('PRAGMA integrity_check')).rows, [{ integrity_check: 'ok' }]);
    }
    assert.lengthOf(await db.tables(), 1);
  });

  it('reports progress that only grows, up to 1', async () => {
    const seen = [];
    await db.load(large(), { onProgress: (progress) => seen.push(progress) });
    const fractions = seen.map((it) => it.fraction);
    assert.isAbove(fractions.length, 10);
    assert.deepEqual(fractions, fractions.toSorted());
    assert.deepEqual(seen.at(-1), { name: 'large.csv', phase: 'read', fraction: 1 });
  });

  it('stops when cancelled, and keeps the table that it would have replaced', async () => {
    await db.load(file('a\n1', 'large.csv'));
    const canceller = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && canceller.abort();
    const error = await failure(db.load(large(), { signal: canceller.signal, onProgress }));
    assert.equal(error.name, 'AbortError');
    assert.deepEqual(await rows('SELECT * FROM large'), [[1]]);
  });

  it('names the cause of each failure, and changes nothing', async () => {
    await db.load(file('a\n1'));
    const cycle = { a: {} };
    cycle.a.owner = cycle;
    const megabyte = new Blob([new Uint8Array(2 ** 20)]);
    const cases = [
      [file(''), /"data.csv".*empty/],
      ['/no/such/data.csv', /404/],
      ['data:text/csv,<!doctype html><title>App</title>', /web page/],
      [(await db.export()).slice(0, 5000), /truncated/],
      [Object.defineProperty(megabyte, 'size', { value: 2 ** 30 + 1 }), /limit of 1024 MB/],
      [[cycle], /refers back/],
      [[file('a')], /one at a time/],
      [{ a: 1 }, /takes a File/],
      [file('a\n2'), /delimiter must be/, { delimiter: '::' }],
      [file('a\n2'), /dateOrder must be/, { dateOrder: 'DD/MM' }],
      [file('a\n2'), /latestYear must be/, { latestYear: 29 }],
      [file('a\n2'), /missing must be/, { columns: { a: { missing: 'N/A' } } }],
    ];
    for (const [source, cause, options] of cases) {
      assert.match((await failure(db.load(source, options))).message, cause);
    }
    assert.deepEqual(await rows('SELECT * FROM data'), [[1]]);
    assert.lengthOf(await db.tables(), 1);
  });
});
