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
