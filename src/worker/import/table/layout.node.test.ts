import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { load } from '../import.fixture.js';

const BODY = 'Ann,2025-01-05,10\nBob,2025-01-06,20\nCy,2025-01-07,30\n';
const TABLE = `name,day,amount\n${BODY}`;
const ROWS = [
  ['Ann', '2025-01-05', 10],
  ['Bob', '2025-01-06', 20],
  ['Cy', '2025-01-07', 30],
];

describe('the table is found', () => {
  const cases = {
    'under a title': `Sales report\n${TABLE}`,
    'under a padded title with a comma': `"Sales, by person",,\n,,\n${TABLE}`,
    'under account details': `Account:,12345\nFrom:,2025-01-01\nOwner:,Ann\n\n${TABLE}`,
    'under a summary that is as wide': `Account,Since,Balance\nMain,2020-01-01,60\n\n${TABLE}`,
    'under comments': `# exported 2025\n# by the shop, nightly\n${TABLE}`,
    'under forty lines of preamble': `${'Setting,on\n'.repeat(40)}\n${TABLE}`,
    'above a source': `${TABLE}Source: the shop\n`,
    'above notes after a gap': `${TABLE},,\nProvisional,,\nAsk Ann,,\n`,
    'above a sentence': `${TABLE}All amounts are given before any tax\n`,
    'above a total': `${TABLE}Total,,60\n`,
    'above a full row of totals': `${TABLE}Total,2025-01-31,60\n`,
    'between ruled lines': `${TABLE.replace('\n', '\n----,---,------\n')}***,***,***\n`,
    'above a balance': `${TABLE}\nClosing balance,,60\n`,
    'above a row count': `${TABLE}(3 rows affected)\n`,
    'around a row of units': `name,day,amount\n,,(€)\n${BODY}`,
    'around a repeated header': TABLE.replace('Bob', 'name,day,amount\nBob'),
    'around blank rows': TABLE.replace('Bob', ',,\n\nBob'),
    'beside empty columns': `Title,,,,\n${TABLE.replace(/^(?=.)/gm, ',').replace(/\n/g, ',,\n')}`,
  };
  for (const [where, text] of Object.entries(cases)) {
    it(where, async () => {
      const { names, rows, kinds } = await load(text);
      assert.deepEqual([names, rows, kinds], [['name', 'day', 'amount'], ROWS, ['skipped']]);
    });
  }

  it('in a large file with notes at both ends', async () => {
    const { rowCount, notes } = await load(
      `Report\nname,day,amount\n${BODY.repeat(3000)}\nEnd of report\n`,
    );
    assert.equal(rowCount, 9000);
    assert.match(notes[1].message, /row 9004, below the table: "End of report"/);
  });

  it('when it is all text', async () => {
    const { names, rowCount } = await load(
      'Staff list\n\nname,city\nAnn,Oslo\nBob,Rome\n\nSource: HR\n',
    );
    assert.deepEqual([names, rowCount], [['name', 'city'], 2]);
  });

  it('where the options say', async () => {
    const { names, rows } = await load(`x,y,z\n${TABLE}`, { skipRows: 1, skipFooter: 1 });
    assert.deepEqual([names[0], rows], ['name', ROWS.slice(0, 2)]);
    assert.equal((await load(TABLE, { header: false })).rowCount, 4);
    assert.equal((await load(`${TABLE}Source: the shop`, { skipFooter: 0 })).rowCount, 4);
  });
});

describe('rows that are data stay', () => {
  const cases = {
    'a short last row': [`${TABLE}Dee\n`, 4],
    'a last row of words': [`${TABLE}Dee,soon,unknown\n`, 4],
    'a first row of words': [`name,day,amount\nDee,soon,unknown\n${BODY}`, 4],
    'a row of words in between': ['name,score\nAnn,1\nBob,absent\nCy,3\nDee,4\nEd,5\n', 5],
    'a last word in a column of numbers': ['n\n1\n2\nnone at all\n', 3],
    'a last row after a gap': [`${TABLE}\nDee,,40\n`, 4],
    'a company called Total': ['name,city,staff\nAcme,Oslo,5\nTotal Energies,,\n', 2],
    'equal rows': ['a,b\n1,2\n1,2\n', 2],
    'sparse rows': ['a,b,c,d\n1,,,\n,x,,\n,,2,\n,,,y\n', 4],
  };
  for (const [what, [text, count]] of Object.entries(cases)) {
    it(what, async () => {
      const { rowCount, kinds } = await load(text);
      assert.equal(rowCount, count);
      if (!text.includes('\n\n')) assert.ok(!kinds.includes('skipped'));
    });
  }

  it('every row of any table with a plain header', async () => {
    const kinds = [
      fc.integer().map(String),
      fc.constantFrom('2025-01-05', '2024-12-31'),
      fc.constantFrom('red', 'light blue', 'a rather long remark about it', 'NA'),
      fc.constantFrom('1.5', '-2.25', 'n/a'),
    ].map((kind) => fc.option(kind, { nil: '', freq: 4 }));
    const table = fc
      .array(fc.constantFrom(...kinds), { minLength: 2, maxLength: 6 })
      .chain((columns) => fc.array(fc.tuple(...columns), { minLength: 1 }));
    const property = fc.asyncProperty(table, async (rows) => {
      const names = rows[0].map((_, at) => `field ${'abcdef'[at]}`);
      const got = await load([names, ...rows].map((row) => `${row}\n`).join(''));
      assert.deepEqual(
        [got.names, got.rowCount],
        [names, rows.filter((row) => row.some(Boolean)).length],
      );
    });
    await fc.assert(property, { seed: 4, numRuns: 400 });
  });

  it('subtotals, with a note', async () => {
    const { rowCount, notes } = await load(TABLE.replace('Bob', 'Total for Ann,,10\nBob'));
    assert.deepEqual([rowCount, notes.length], [4, 1]);
    assert.match(notes[0].message, /Row 3 looks like a total/);
  });

  it('a last row that is cut short, with a note', async () => {
    const { rowCount, notes } = await load(`${TABLE}Dee,2025-01-04`);
    assert.deepEqual([rowCount, notes.length], [4, 1]);
    assert.match(notes[0].message, /row 5. It may be truncated/);
  });

  it('a "Total" that is no sum, with a note that can drop it', async () => {
    const text = 'name,amount\nShell,5\nBP,4\nTotal,7\n';
    const { rowCount, notes } = await load(text);
    assert.deepEqual([rowCount, notes[0].kind], [3, 'ambiguous']);
    assert.equal((await load(text, notes[0].alternatives[0].options)).rowCount, 2);
  });

  it('the cells of a row that is longer than the header', async () => {
    const { names, rows } = await load(`a,b\n${'1,2\n'.repeat(2000)}3,4,5\n`);
    assert.deepEqual(
      [names, rows[0], rows.at(-1)],
      [
        ['a', 'b', 'column_3'],
        [1, 2, null],
        [3, 4, 5],
      ],
    );
  });
});

describe('names', () => {
  const cases = {
    ' a ,b\t\n1,2': ['a', 'b'],
    'id,ID,id_2,,column_4\n1,2,3,4,5': ['id', 'ID_3', 'id_2', 'column_4_2', 'column_4'],
    ',value\n0,1.5\n1,2.5': ['column_1', 'value'],
    ',,value\n0,a,1.5\n1,b,2.5': ['column_1', 'column_2', 'value'],
    'country,2019,2020\nPeru,5,6\nChad,7,8': ['country', '2019', '2020'],
    'item,Jan 2025,2025-02-01\nTea,5,6\nRice,7,8': ['item', 'Jan 2025', '2025-02-01'],
    'town,Men,,Women,\n,old,young,old,young\nAsh,1,2,3,4\nElm,5,6,7,8': [
      'town',
      'Men old',
      'Men young',
      'Women old',
      'Women young',
    ],
    '__proto__,rowid,"a""); DROP TABLE t; --",<b>\n1,2,3,4': [
      '__proto__',
      'rowid',
      'a"); DROP TABLE t; --',
      '<b>',
    ],
    'a,b,c': ['a', 'b', 'c'],
  };
  for (const [text, names] of Object.entries(cases)) {
    it(`come from ${JSON.stringify(text)}`, async () =>
      assert.deepEqual((await load(text)).names, names));
  }

  for (const text of [
    BODY,
    '1,2\n3,4\n5,6',
    'Ann,a@example.com\nBob,b@example.com\nCy,c@example.com',
  ]) {
    it(`are made up for ${JSON.stringify(text)}`, async () => {
      const { names, rowCount, notes } = await load(text);
      assert.deepEqual([names[0], rowCount, notes[0].kind], ['column_1', 3, 'ambiguous']);
      assert.equal((await load(text, notes[0].alternatives[0].options)).rowCount, 2);
    });
  }

  it('of tables come from the file, unless they are taken', async () => {
    const table = async (name, options = {}) => (await load(TABLE, options, name)).table;
    assert.equal(await table('Q1 "sales".2025.csv.gz'), 'Q1 "sales".2025');
    assert.equal(await table(''), 'data');
    assert.equal(await table('sqlite_master.csv'), '_sqlite_master');
    assert.equal(await table('a.csv', { table: '__proto__' }), '__proto__');
    assert.equal(await table('Sales.csv', { keep: ['sales', 'SALES_2'] }), 'Sales_3');
  });
});
