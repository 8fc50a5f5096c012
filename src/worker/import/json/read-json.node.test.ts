import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { load, loadAll } from '../import.fixture.js';

describe('JSON', () => {
  it('is known by its content, and nested objects become dotted columns', async () => {
    const text = '[{"a":1,"b":null,"t":[1,2]},{"a":2.5,"b":{"c":{"d":true}},"day":"2025-01-31"}]';
    const { names, types, rows } = await load(text, {}, 'export.txt');
    assert.deepEqual(names, ['a', 't', 'b.c.d', 'day']);
    assert.deepEqual(types, ['real', 'text', 'boolean', 'date']);
    assert.deepEqual(rows, [
      [1, '[1,2]', null, null],
      [2.5, null, 1, '2025-01-31'],
    ]);
  });

  const cases = {
    '{"a":1}\r\n\r\n{"a":2}\r\n': [[1], [2]],
    '{"a":1,"b":"x"}': [[1, 'x']],
    '{\n"page":1,\n"result":{"items":[{"a":1},{"a":2}]}}': [[1], [2]],
    '{"a":[1,2],"b":["x","y"]}': [
      [1, 'x'],
      [2, 'y'],
    ],
    '[["a","b"],[1,"x"],[2,"y"]]': [
      [1, 'x'],
      [2, 'y'],
    ],
    '[1, 2]': [[1], [2]],
    '[{"zip":"10001"},{"zip":"02134"}]': [['10001'], ['02134']],
    '[{"id":9007199254740993,"x":NaN,"s":"a:12345678901234567"}]': [
      ['9007199254740993', null, 'a:12345678901234567'],
    ],
    '```json\n// saved by hand\n[{"a":"//x",},]\n```': [['//x']],
    '[{"__proto__":1,"a":2,"A":3,"a.b":4},{"a":{"b":5}}]': [
      [1, 2, 3, 4, null],
      [null, null, null, null, 5],
    ],
    '{\n "a": "}"\n}\n{\n "a": "x"\n}': [['}'], ['x']],
    '[{"a":1},{"a":2}]\n[{"a":3}]': [[1], [2], [3]],
    '[{"page":1},[{"a":1},{"a":2}]]': [[1], [2]],
    '[{"_id":{"$oid":"6f"},"n":{"$numberLong":"12"},"at":{"$date":{"$numberLong":"0"}}}]': [
      ['6f', 12, '1970-01-01'],
    ],
    '[{"at":"\\/Date(1738312200000)\\/"}]': [['2025-01-31 08:30:00']],
    '[id],[name]\n1,x': [[1, 'x']],
  };
  for (const [text, rows] of Object.entries(cases)) {
    it(`reads ${JSON.stringify(text)}`, async () =>
      assert.deepEqual((await load(text)).rows, rows));
  }

  const shapes = {
    'a cell under each index': '{"name":{"0":"Ann","1":"Bob"},"age":{"0":30,"1":41}}',
    'names beside the rows': '{"columns":["name","age"],"data":[["Ann",30],["Bob",41]]}',
    'columns in an envelope': '{"at":1,"people":{"name":["Ann","Bob"],"age":[30,41]}}',
  };
  for (const [shape, text] of Object.entries(shapes)) {
    it(`finds the table in ${shape}`, async () => {
      const { names, rows } = await load(text);
      assert.deepEqual([names, ...rows].map(String), ['name,age', 'Ann,30', 'Bob,41']);
    });
  }

  it('makes a row of each record that stands under its id', async () => {
    const { names, rows } = await load('{"u1":{"key":"a","n":1},"u2":{"key":"b","n":2}}');
    assert.deepEqual([names, ...rows].map(String), ['_key,key,n', 'u1,a,1', 'u2,b,2']);
  });

  it('reads quoted amounts as numbers and quoted ids as text, with a note for each', async () => {
    const { rows, kinds } = await load('[{"id":"7","price":"12.50"}]');
    assert.deepEqual([rows, kinds], [[['7', 12.5]], ['ambiguous', 'ambiguous']]);
  });

  it('makes a table of each list in an object', async () => {
    const tables = await loadAll('{"shops":{"data":[{"a":1}]},"staff":{"data":[{"b":2}]}}');
    assert.deepEqual(
      tables.map(({ table, rows }) => [table, rows]),
      [
        ['shops.data', [[1]]],
        ['staff.data', [[2]]],
      ],
    );
  });
});
