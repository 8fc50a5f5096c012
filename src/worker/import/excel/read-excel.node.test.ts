import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { zipSync } from 'fflate';
import { load, loadAll } from '../import.fixture.js';
import { row, workbook } from './workbook.fixture.js';

const SMALL = row('a', 'b') + row(1, 'x');
const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;

/** The value that one cell loads as. */
async function cell(xml, settings?) {
  const file = workbook({ Sheet1: row('n', 'v') + row(1, xml) }, settings);
  return (await load(file)).rows[0][1];
}

describe('Excel', () => {
  it('makes a table of each sheet that is not empty', async () => {
    const file = workbook({ 'R&amp;D': SMALL, Empty: '<row><c s="1"/></row>', 'r&amp;d ': SMALL });
    const tables = await loadAll(file, {}, 'book.csv');
    assert.deepEqual(
      tables.map((it) => [it.table, it.sheet]),
      [
        ['R&D', 'R&D'],
        ['book_r&d', 'r&d '],
      ],
    );
    assert.deepEqual(tables[1].rows, [[1, 'x']]);
  });

  it('names and picks sheets as the options say', async () => {
    const file = workbook({ One: SMALL, Two: SMALL });
    const names = async (options) => (await loadAll(file, options, 'b.xlsx')).map((it) => it.table);
    assert.deepEqual(await names({ table: 't' }), ['t_One', 't_Two']);
    assert.deepEqual(await names({ table: 't', sheet: 'Two' }), ['t']);
    assert.deepEqual(await names({ keep: ['one'] }), ['b_One', 'Two']);
    await assert.rejects(names({ sheet: 'Three' }), /no sheet "Three".*"One", "Two"/);
  });

  const cells = [
    [styled(1, 45688), '2025-01-31'],
    [styled(1, 59), '1900-02-28'],
    [styled(1, 61), '1900-03-01'],
    [styled(2, 45688.479166666657), '2025-01-31 11:30:00'],
    [styled(3, 0.75), '18:00:00'],
    [styled(4, 1.5), '36:00:00'],
    [styled(5, 2134), '02134'],
    [styled(6, 2.5), 2.5],
    [styled(7, 12345678), '012-34-5678'],
    ['<c t="d"><v>2025-01-31T00:00:00</v></c>', '2025-01-31'],
    ['<c t="b"><v>1</v></c>', 1],
    ['<c><f>6*7</f><v>42</v></c>', 42],
    ['<c t="str"><f>A1</f><v>a &lt; b &#x1F600;</v></c>', 'a < b 😀'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
    ['<c><v>12345678901234567891</v></c>', '12345678901234567891'],
    ['1,234.50', 1234.5],
  ];
  for (const [xml, value] of cells) {
    it(`reads ${xml} as ${value}`, async () => assert.equal(await cell(xml), value));
  }

  it('reads the 1904 date system', async () => {
    assert.equal(await cell(styled(1, 44226), { properties: 'date1904="true"' }), '2025-01-31');
  });

  it('joins the runs of a shared string, without its phonetic guide', async () => {
    const strings =
      '<si><t/></si><si><r><t>東 </t></r>\n<r><t>京_x000A_x</t></r><rPh><t>トウ</t></rPh></si>';
    assert.equal(await cell('<c t="s"><v>1</v></c>', { strings }), '東 京\nx');
  });

  it('reads prefixed elements and parts that are not compressed', async () => {
    const edit = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:');
    assert.equal(await cell(styled(1, 45688), { edit, level: 0 }), '2025-01-31');
  });

  it('finds a table away from the corner, and notes formulas with no result', async () => {
    const text = (at, words) => `<c r="${at}" t="str"><v>${words}</v></c>`;
    const sheet = `<row r="2">${text('A2', 'Title')}</row>
      <row r="5">${text('AB5', 'a')}${text('AC5', 'b')}</row>
      <row r="6"><c r="AB6"><v>1</v></c><c r="AC6"><f>1+1</f></c></row>
      <row r="7"><c r="AB7"><v>2</v></c><c r="AC7"><v>3</v></c></row>`;
    const { names, rows, notes } = await load(workbook({ sheet }));
    assert.deepEqual(
      [names, rows],
      [
        ['a', 'b'],
        [
          [1, null],
          [2, 3],
        ],
      ],
    );
    assert.match(notes[0].message, /1 formula had no saved result/);
  });

  it('repeats merged labels down their rows, but not merged amounts', async () => {
    const sheet =
      row('Region', 'Rep', 2025) +
      row('<c/>', '<c/>', 'Budget') +
      row('North', 'Ann', 10) +
      row('<c/>', 'Bob') +
      row('South', 'Cy', 20) +
      row('<c/>');
    const merges = ['A1:A2', 'B1:B2', 'A3:A4', 'C3:C4', 'A5:A6'].map(
      (it) => `<mergeCell ref="${it}"/>`,
    );
    const edit = (xml) =>
      xml.replace('</sheetData>', `$&<mergeCells>${merges.join('')}</mergeCells>`);
    const { names, rows, notes } = await load(workbook({ sheet }, { edit }));
    assert.deepEqual(names, ['Region', 'Rep', 'Budget']);
    assert.deepEqual(rows.map(String), ['North,Ann,10', 'North,Bob,', 'South,Cy,20']);
    assert.match(notes[0].message, /3 merged cells/);
  });

  it('names the cause of a file that it cannot read', async () => {
    const file = Buffer.from(workbook({ Sheet1: SMALL }, { level: 0 }));
    const old = (part) =>
      Buffer.concat([
        Buffer.from('d0cf11e0a1b11ae1', 'hex'),
        Buffer.alloc(504),
        Buffer.from(part, 'utf16le'),
      ]);
    const edited = (change) => {
      const copy = Buffer.from(file);
      change(copy, copy.lastIndexOf('PK\x01\x02'));
      return copy;
    };
    const cases = [
      [file.subarray(0, file.length - 40), /truncated/],
      [edited((it) => it.write('7', it.indexOf('<v>1') + 3)), /corrupt/],
      [edited((it, entry) => it.writeUInt32LE(2 ** 31, entry + 24)), /unpacks to more than/],
      [edited((it, entry) => it.writeUInt32LE(10, entry + 24)), /corrupt/],
      [old('Workbook'), /\.xls\b.*save it as \.xlsx/],
      [old('EncryptedPackage'), /encrypted with a password/],
      [zipSync({ 'a.csv': Buffer.from('a') }), /ZIP archive/],
      [zipSync({ 'content.xml': Buffer.from('a') }), /OpenDocument/],
      [workbook({ Sheet1: '' }), /empty/],
      [workbook({ Sheet1: '<row><c r="XFD1"><v>1</v></c></row>' }), /2000 columns/],
    ];
    for (const [bytes, cause] of cases) await assert.rejects(load(bytes), cause);
  });
});
