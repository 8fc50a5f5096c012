import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import Papa from 'papaparse';
import { load } from '../import.fixture.js';
import { CsvRows } from './csv-rows.js';
import { isUtf8 } from './utf8.js';

function tokenize(text: string, delimiter = ',') {
  const cursor = new CsvRows(new TextEncoder().encode(text), delimiter.charCodeAt(0));
  const rows = [];
  while (cursor.next()) rows.push(Array.from({ length: cursor.count }, (_, at) => cursor.text(at)));
  return rows;
}

const field = fc.string({ unit: fc.constantFrom(...'ab1 ,;\t|"\n\r\\=é日😀') });

describe('the CSV tokenizer', () => {
  it('agrees with papaparse on any well-formed file', () => {
    const property = fc.property(
      fc.array(fc.array(field, { minLength: 2 }), { minLength: 1 }),
      fc.constantFrom(',', ';', '\t', '|'),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.boolean(),
      (rows, delimiter, newline, quotes) => {
        const text = Papa.unparse(rows, { delimiter, newline, quotes });
        const { data } = Papa.parse(text, { delimiter, newline });
        assert.deepEqual(tokenize(text, delimiter), data);
        assert.deepEqual(tokenize(text + newline, delimiter), rows);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 1500 });
  });

  it('loses no letter and no digit of any text at all', () => {
    const letters = (text) => text.replace(/[^\p{L}\d]/gu, '');
    const property = fc.property(fc.array(field), (pieces) => {
      const text = pieces.join('');
      assert.equal(letters(tokenize(text).flat().join('')), letters(text));
    });
    fc.assert(property, { seed: 4, numRuns: 1500 });
  });

  it('stores text cells as papaparse reads them', async () => {
    const cell = field.map((text) => `x${text}`);
    const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell, cell)), async (rows) => {
      const text = Papa.unparse([['a', 'b', 'c'], ...rows]);
      const table = await load(text, { delimiter: ',', header: true, skipRows: 0, skipFooter: 0 });
      assert.deepEqual(
        table.rows,
        Papa.parse(text, { delimiter: ',', newline: '\r\n' }).data.slice(1),
      );
    });
    await fc.assert(property, { seed: 4, numRuns: 100 });
  });

  it('reads plain cells far from the end as it reads any others', async () => {
    const odd = [
      '',
      ' ',
      'x',
      '-',
      '1.',
      '007',
      '1e3',
      ' 5',
      '1,5',
      '1.234',
      'TRUE',
      'falsey',
      '2025-02-30',
    ];
    const usual = [
      fc.stringMatching(/^-?[1-9]\d{0,8}(\.\d{1,9})?$/),
      fc.stringMatching(/^[1-9]\d{0,2},\d{1,3}$/),
      fc.stringMatching(/^202\d-0[1-9]-[12]\d$/),
      fc.stringMatching(/^2025-01-31[T ][01]\d:[0-5]\d:0\dZ?$/),
      fc.constantFrom('true', 'False'),
      field.map((text) => `x${text}`),
    ].map((arbitrary) => fc.oneof({ arbitrary, weight: 5 }, fc.constantFrom(...odd)));
    const cut = ([cells, length]) => [...cells, 'extra'].slice(0, length);
    const row = fc.tuple(fc.tuple(...usual), fc.constantFrom(6, 6, 6, 6, 6, 2, 7)).map(cut);
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 40, maxLength: 40 }),
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      async (rows, delimiter, newline, quotes) => {
        const block = [[...'abcdef'], ...rows, []];
        const text = Papa.unparse(Array(70).fill(block).flat(), { delimiter, newline, quotes });
        const options = { delimiter, header: true, skipRows: 0, skipFooter: 0 };
        const plain = await load(text, options);
        // With `missing` set, every cell goes to the general readers.
        const general = await load(text, { ...options, missing: [] });
        assert.equal(plain.rowCount, 70 * rows.filter((it) => it.join('').trim()).length);
        assert.deepEqual(plain, general);
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 20 });
  });

  const strays = [
    ['5" pipe,1', ['5" pipe', '1']],
    ['"Big" Al,1', ['"Big" Al', '1']],
    ['"He said "hi" to me, twice",1', ['He said "hi" to me, twice', '1']],
    ['"He said \\"hi\\"",1', ['He said "hi"', '1']],
    ['"never closed,1', ['"never closed', '1']],
    ['"Big" Al,"x"', ['"Big" Al', 'x']],
    [' "a, b" ,1', ['a, b', '1']],
    ['="007",=A1', ['007', '=A1']],
  ];
  for (const [line, fields] of strays) {
    it(`reads ${line} without harm to the next row`, () => {
      assert.deepEqual(tokenize(`${line}\nnext,"row"\n`), [fields, ['next', 'row']]);
    });
  }

  it('takes every line end, even mixed', () => {
    assert.deepEqual(tokenize('a\r\nb\rc\nd\r\r\ne').flat(), [...'abcde']);
  });

  it('knows UTF-8 as TextDecoder does', () => {
    const byte = fc.constantFrom(
      0x41,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc1,
      0xc2,
      0xe0,
      0xed,
      0xef,
      0xf0,
      0xf4,
      0xf5,
    );
    const property = fc.property(fc.nat(20), fc.array(byte, { maxLength: 4 }), (padding, tail) => {
      const bytes = Uint8Array.from([...Array(padding).fill(0x61), ...tail]);
      const again = new TextEncoder().encode(new TextDecoder().decode(bytes));
      assert.equal(isUtf8(bytes), Buffer.from(again).equals(bytes));
    });
    fc.assert(property, { seed: 4, numRuns: 5000 });
  });
});
