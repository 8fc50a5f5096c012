import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { load } from '../import.fixture.js';

/** Loads cells as the second column of a file. */
async function column(cells: string[], options = {}, name = 'v') {
  const lines = cells.map((cell, at) => `row ${at},"${cell}"`);
  const table = await load([`key,${name}`, ...lines].join('\n'), options);
  return { ...table, type: table.types[1], values: table.rows.map((row) => row[1]) };
}

const repeat = (count, make) => Array.from({ length: count }, (_, at) => make(at));

describe('values as they are typed', () => {
  const cases = [
    ['integer', ['1', '-20', '+3', ' 4 ', ''], [1, -20, 3, 4, null]],
    ['real', ['1.5', '.25', '-1e3', '2'], [1.5, 0.25, -1000, 2]],
    ['real', ['1,50', '1.234,5', '12.345', '5,-'], [1.5, 1234.5, 12345, 5]],
    ['real', ['1,234.5', '1,234', '12,34,567.25'], [1234.5, 1234, 1234567.25]],
    ['real', ["11'373.94", '1’000', '2 000.5'], [11373.94, 1000, 2000.5]],
    ['real', ['1\u202f234,5 €', '−3,25\u00a0€'], [1234.5, -3.25]],
    ['real', ['$1,000.50', '($20.00)', '-$3', '$-4', '$ (5)'], [1000.5, -20, -3, -4, -5]],
    ['real', ['12.50-', '3.00 CR', '4.00 DR'], [-12.5, 3, -4]],
    ['real', [' $1.50 ', ' $-   ', '▲2'], [1.5, 0, -2]],
    ['text', ['12E3', '45E1'], ['12E3', '45E1']],
    ['text', ['192.168.100.200'], ['192.168.100.200']],
    [
      'datetime',
      ['31-JAN-25 08.30.00.000000 AM', '2025-01-31-08.30.00.000', '31/01/2025 08h30'],
      repeat(3, () => '2025-01-31 08:30:00'),
    ],
    [
      'datetime',
      ['Fri Jan 31 08:30:00 UTC 2025', '20250131T083000Z', '31.01.2025 08.30'],
      repeat(3, () => '2025-01-31 08:30:00'),
    ],
    ['real', ['CHF 12.50', '7 CHF'], [12.5, 7]],
    ['real', ['１２．５', '3'], [12.5, 3]],
    [
      'real',
      ['0.30000000000000004', '123456.78901234567'],
      [0.30000000000000004, 123456.78901234567],
    ],
    ['text', ['02134', '10001'], ['02134', '10001']],
    ['text', ['4111111111111111', '12'], ['4111111111111111', '12']],
    ['text', ['+4915112345678', '+4915112345679'], ['+4915112345678', '+4915112345679']],
    ['text', ['NA', 'US', 'null', ' padded '], ['NA', 'US', 'null', ' padded ']],
    ['text', ['1.2.10', '1.3.11'], ['1.2.10', '1.3.11']],
    ['text', ['18-24', '65+'], ['18-24', '65+']],
    ['text', ['10:30', '11:45'], ['10:30', '11:45']],
    ['text', ['yes', 'no', 'yes', 'maybe'], ['yes', 'no', 'yes', 'maybe']],
    ['text', ['NO', 'NO'], ['NO', 'NO']],
    ['boolean', ['TRUE', 'false', ''], [1, 0, null]],
    ['boolean', ['Yes', 'no'], [1, 0]],
    [
      'date',
      ['2025-01-31', '2025/2/3', '2025.02.04', '2025年2月5日'],
      ['2025-01-31', '2025-02-03', '2025-02-04', '2025-02-05'],
    ],
    [
      'date',
      ['3 Feb 2025', 'March 4th, 2025', '05-Sept-99', '06JAN2020'],
      ['2025-02-03', '2025-03-04', '1999-09-05', '2020-01-06'],
    ],
    [
      'date',
      ['Mon, 3 Feb 2025', '4. März 2025', '5 août 2025', '6 de enero de 2025'],
      ['2025-02-03', '2025-03-04', '2025-08-05', '2025-01-06'],
    ],
    ['date', ['12/31/2025', '1/2/2025'], ['2025-12-31', '2025-01-02']],
    ['date', ['31.12.25', '01.02.25'], ['2025-12-31', '2025-02-01']],
    [
      'datetime',
      ['2025-01-31T08:30:00Z', '2025-02-01'],
      ['2025-01-31 08:30:00', '2025-02-01 00:00:00'],
    ],
    [
      'datetime',
      ['1/31/2025 12:05 AM', '2/1/2025 1:05:09 pm'],
      ['2025-01-31 00:05:00', '2025-02-01 13:05:09'],
    ],
    [
      'datetime',
      ['2025-01-31 08:30:00.250', '2025-01-31 08:30:00.000'],
      ['2025-01-31 08:30:00.250', '2025-01-31 08:30:00'],
    ],
  ];
  for (const [type, cells, values] of cases) {
    it(`reads ${cells.join(' | ')} as ${type}`, async () => {
      const got = await column(cells);
      assert.deepEqual([got.type, got.values, got.kinds], [type, values, []]);
    });
  }

  it('reads any plain number exactly as JavaScript does', async () => {
    const decimal = fc
      .tuple(fc.integer(), fc.stringMatching(/^\d{1,12}$/))
      .map((it) => it.join('.'));
    const property = fc.asyncProperty(fc.array(decimal, { minLength: 1 }), async (cells) => {
      const expected = cells.map(Number);
      assert.deepEqual((await column(cells)).values, expected);
      const commas = cells.map((cell) => cell.replace('.', ','));
      assert.deepEqual((await column(commas, { decimal: ',' })).values, expected);
    });
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('reads 20250131 as a date only under a name that says so', async () => {
    assert.deepEqual((await column(['20250131'], {}, 'OrderDate')).values, ['2025-01-31']);
    assert.deepEqual((await column(['20250131'], {}, 'candidate')).values, [20250131]);
  });

  it('keeps a cell that does not fit, and says so', async () => {
    const got = await column(['2025-01-01', '2025-02-30', '2025-03-01', '2024', '2025-04-01']);
    assert.deepEqual(got.values, ['2025-01-01', '2025-02-30', '2025-03-01', '2024', '2025-04-01']);
    assert.deepEqual([got.type, got.kinds, got.notes[0].column], ['date', ['mixed'], 'v']);
  });
});

describe('a whole column settles', () => {
  it('the order of day and month', async () => {
    const got = await column([...repeat(5000, () => '03/04/2026'), '25/04/2026']);
    assert.deepEqual(
      [got.values[0], got.values.at(-1), got.notes],
      ['2026-04-03', '2026-04-25', []],
    );
    const american = await column([...repeat(5000, () => '03/04/2026'), '04/25/2026']);
    assert.equal(american.values[0], '2026-03-04');
  });

  it('that numbers are codes', async () => {
    const got = await column([...repeat(5000, (at) => `${10_000 + at}`), '02134', '10001']);
    assert.deepEqual([got.type, got.values[0], got.values.at(-2)], ['text', '10000', '02134']);
  });

  it('the decimal mark', async () => {
    const got = await column([...repeat(5000, () => '1.234'), '1,5']);
    assert.deepEqual([got.type, got.values[0], got.notes], ['real', 1234, []]);
  });

  it('the type, when the first rows are of another', async () => {
    const numbers = await column(repeat(9000, (at) => (at < 3000 ? 'unknown' : `${at}`)));
    assert.deepEqual(
      [numbers.type, numbers.values[0], numbers.values[8000]],
      ['integer', 'unknown', 8000],
    );
    assert.match(numbers.notes[0].message, /3000 cells/);
    const words = await column(repeat(9000, (at) => (at < 3000 ? '1.50' : 'word')));
    assert.deepEqual([words.type, words.values[0]], ['text', '1.50']);
    const late = await column(repeat(3000, (at) => (at < 2999 ? '' : '2.5')));
    assert.deepEqual([late.type, late.values.at(-1)], ['real', 2.5]);
  });
});

describe('a guess has a note, whose first alternative flips it', () => {
  const cases = [
    ['ambiguous', ['1,234', '5'], [1234, 5], [1.234, 5]],
    [
      'ambiguous',
      ['01.02.2025', '03.04.2025'],
      ['2025-02-01', '2025-04-03'],
      ['2025-01-02', '2025-03-04'],
    ],
    [
      'ambiguous',
      ['1/1/2025', '2/1/2025'],
      ['2025-01-01', '2025-02-01'],
      ['2025-01-01', '2025-01-02'],
    ],
    [
      'ambiguous',
      ['14/03/48', '1 Feb 62', '29/02/00', '14/03/2048'],
      ['2048-03-14', '1962-02-01', '2000-02-29', '2048-03-14'],
      ['1948-03-14', '1962-02-01', '2000-02-29', '2048-03-14'],
    ],
    ['ambiguous', ['7.1%', '(50%)'], [0.071, -0.5], [7.1, -50]],
    ['ambiguous', ['$5', '€6'], ['$5', '€6'], [5, 6]],
    [
      'ambiguous',
      ['2025-01-01T01:00:00+02:00'],
      ['2024-12-31 23:00:00'],
      ['2025-01-01T01:00:00+02:00'],
    ],
    [
      'ambiguous',
      ['Jul 16, 2025 11:02:03 PM PDT', '2025/01/15 8:30:00 AM GMT+1'],
      ['2025-07-17 06:02:03', '2025-01-15 07:30:00'],
      ['Jul 16, 2025 11:02:03 PM PDT', '2025/01/15 8:30:00 AM GMT+1'],
    ],
    [
      'mixed',
      ['0000-00-00', '00.00.0000', '2025-01-31'],
      ['0000-00-00', '00.00.0000', '2025-01-31'],
      [null, null, '2025-01-31'],
    ],
    ['ambiguous', ['45376', '45377'], [45376, 45377], ['2024-03-25', '2024-03-26']],
    ['mixed', ['1', 'N/A', 'N/A', '-'], [1, 'N/A', 'N/A', '-'], [1, null, null, null]],
  ];
  for (const [kind, cells, guessed, flipped] of cases) {
    it(cells.join(' | '), async () => {
      const first = await column(cells, {}, 'date');
      assert.deepEqual(
        [first.values, first.kinds, first.notes[0].column],
        [guessed, [kind], 'date'],
      );
      const second = await column(cells, first.notes[0].alternatives[0].options, 'date');
      assert.deepEqual([second.values, second.notes], [flipped, []]);
    });
  }

  it('and takes the hint of the other columns', async () => {
    const { rows } = await load('a,b,c,d\n25/12/2025,03/04/2025,"1,5",1.234');
    assert.deepEqual(rows, [['2025-12-25', '2025-04-03', 1.5, 1234]]);
  });

  it('and options can force a type', async () => {
    const forced = (cells, type) => column(cells, { columns: { v: { type } } });
    assert.deepEqual((await forced(['007', '9007199254740993'], 'integer')).values, [
      7,
      9007199254740993n,
    ]);
    assert.deepEqual((await forced(['1.50', '2'], 'text')).values, ['1.50', '2']);
    assert.deepEqual((await forced(['1', '0', 'y'], 'boolean')).values, [1, 0, 1]);
    await assert.rejects(column(['1'], { columns: { w: { type: 'text' } } }), /column "w"/);
  });
});
