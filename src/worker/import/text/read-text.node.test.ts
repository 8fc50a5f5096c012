import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { load } from '../import.fixture.js';

/** Node encodes only Unicode, so this turns its decoder around. */
function encode(text: string, label: string) {
  const decoder = new TextDecoder(label);
  const codes = new Map();
  const learn = (...bytes) => codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  if (/jis|gbk|kr|big5/.test(label)) {
    for (let lead = 0xfe; lead > 0x80; lead--)
      for (let next = 0x40; next < 0xff; next++) learn(lead, next);
  }
  for (let byte = 0xff; byte >= 0; byte--) learn(byte);
  return Uint8Array.from([...text].flatMap((char) => codes.get(char)));
}

describe('encodings', () => {
  const samples = [
    ['windows-1252', 'Café', 'Größe', 'señor', '£5 off'],
    ['windows-1252', 'ÉTÉ', 'Åsa'],
    ['windows-1250', 'Łódź', 'Gdańsk', 'Świętokrzyskie'],
    ['windows-1250', 'Plzeň', 'Řehoř', 'České Budějovice'],
    ['windows-1251', 'Москва', 'Новосибирск'],
    ['windows-1253', 'Αθήνα', 'Θεσσαλονίκη'],
    ['windows-1254', 'İstanbul', 'Eskişehir', 'Ağrı'],
    ['windows-1255', 'ירושלים', 'תל אביב'],
    ['windows-1256', 'القاهرة', 'الرياض'],
    ['macintosh', 'Café', 'Müller', 'Genève'],
    ['shift_jis', '東京', '大阪'],
    ['shift_jis', 'ﾌﾘｺﾐ ﾔﾏﾀﾞ ﾀﾛｳ', 'ｶｰﾄﾞ', '振込'],
    ['gbk', '北京', '上海', '重庆'],
    ['euc-kr', '서울', '부산', '대전'],
    ['big5', '台北', '高雄', '新竹'],
  ];
  for (const [label, ...words] of samples) {
    it(`reads ${words.join(', ')} in ${label}`, async () => {
      const { rows, kinds } = await load(
        encode(`name,n\n${words.map((it) => `${it},1\n`).join('')}`, label),
      );
      assert.deepEqual([rows.map((row) => row[0]), kinds], [words, ['encoding']]);
    });
  }

  it('reads Windows-1252 with semicolons and decimal commas', async () => {
    const { names, rows } = await load(Buffer.from('nom;prix\nCafé;1,50', 'latin1'));
    assert.deepEqual([names, rows], [['nom', 'prix'], [['Café', 1.5]]]);
  });

  it('reads Unicode with and without a byte-order mark', async () => {
    for (const text of ['名,n\r\nZoë 😀,1\r\n', '\ufeff名,n\r\nZoë 😀,1\r\n']) {
      const little = () => Buffer.from(text, 'utf16le');
      for (const bytes of [Buffer.from(text), little(), little().swap16()]) {
        const { names, rows, notes } = await load(bytes);
        assert.deepEqual([names, rows, notes], [['名', 'n'], [['Zoë 😀', 1]], []]);
      }
    }
  });

  it('finds one legacy letter far down, and one amid UTF-8', async () => {
    const last = Buffer.from('Café,1\n', 'latin1');
    for (const filler of ['plain', 'Zoë']) {
      const { rows } = await load(
        Buffer.concat([Buffer.from(`a,b\n${`${filler},1\n`.repeat(9000)}`), last]),
      );
      assert.deepEqual([rows[0][0], rows.at(-1)[0]], [filler, 'Café']);
    }
  });

  it('takes the encoding from the options', async () => {
    const { rows, notes } = await load(encode('a\nč', 'windows-1250'), {
      encoding: 'windows-1250',
    });
    assert.deepEqual([rows, notes], [[['č']], []]);
    await assert.rejects(load('a', { encoding: 'morse' }), /"morse" is unknown/);
  });
});

describe('delimiters', () => {
  const cases = {
    'a|b\nx, y|1': [['x, y', 1]],
    'a\tb\nx;y,z\t1': [['x;y,z', 1]],
    'a;b\n1,5;2,5': [[1.5, 2.5]],
    'Tea;1,5\nRice;2,5': [
      ['Tea', 1.5],
      ['Rice', 2.5],
    ],
    'a,b\n"x;y;z",1': [['x;y;z', 1]],
    'a,b\nx;y;z,1\nx;y;z,2': [
      ['x;y;z', 1],
      ['x;y;z', 2],
    ],
    'Amount, net;Name\n1,5;Tea\n2;Rice': [
      [1.5, 'Tea'],
      [2, 'Rice'],
    ],
    'sep=|\na|b\nx,y|1': [['x,y', 1]],
    'a, b, c\nx, "y, z", w': [['x', 'y, z', 'w']],
    'a b c\nx 1 2\ny 3 4': [
      ['x', 1, 2],
      ['y', 3, 4],
    ],
    'Title\na, b, c\nx,"y, z", w\nu, v, w': [
      ['x', 'y, z', 'w'],
      ['u', 'v', 'w'],
    ],
    'price\n1,50\n2,25': [[1.5], [2.25]],
    'name\nLee, Ann\nRoy, Bob': [['Lee, Ann'], ['Roy, Bob']],
    'full name\nAnn Lee\nBob Roy': [['Ann Lee'], ['Bob Roy']],
    'name\n"Lee, Ann"\n"Roy"': [['Lee, Ann'], ['Roy']],
  };
  for (const [text, rows] of Object.entries(cases)) {
    it(`splits ${JSON.stringify(text)}`, async () =>
      assert.deepEqual((await load(text)).rows, rows));
  }
});

describe('a table that was printed for reading', () => {
  const cases = {
    'as Markdown': '| item | qty |\n|:---|---:|\n| Desk lamp | 2 |\n| Chair     | 13 |\n',
    'by psql':
      '   item    | qty\n-----------+-----\n Desk lamp |   2\n Chair     |  13\n(2 rows)\n',
    'in a frame':
      '+---+---+\n| item | qty |\n+---+---+\n| Desk lamp | 2 |\n| Chair | 13 |\n+---+---+\n',
    'with a rule':
      'item      qty\n--------- ---\nDesk lamp   2\nChair      13\n\n(2 rows affected)',
    'in aligned columns':
      'Stock at the end of May\n\nitem       qty\nDesk lamp    2\nChair       13\n',
    'with each line in quotes': '"item,qty"\n"""Desk lamp"",2"\n"Chair,13"\n',
  };
  for (const [how, text] of Object.entries(cases)) {
    it(`is read ${how}`, async () => {
      const { names, rows, notes } = await load(text);
      assert.deepEqual([names, ...rows].map(String), ['item,qty', 'Desk lamp,2', 'Chair,13']);
      assert.notEqual(notes.length, 0);
    });
  }

  it('can be kept as one column', async () => {
    const text = cases['with each line in quotes'];
    const { options } = (await load(text)).notes[0].alternatives[0];
    assert.deepEqual((await load(text, options)).names, ['item,qty']);
  });

  it('keeps dashes that are part of a row', async () => {
    const { rows, notes } = await load('id,text\n1,"Hi\n-----\nAnn"\n2,---\n');
    assert.deepEqual([rows.flat(), notes], [[1, 'Hi\n-----\nAnn', 2, '---'], []]);
  });
});

describe('gzip', () => {
  it('holds any text format', async () => {
    for (const text of ['a;b\n1;x', '{"a":1,"b":"x"}\n']) {
      assert.deepEqual((await load(gzipSync(text))).rows, [[1, 'x']]);
    }
  });
});

describe('bad input is refused with its cause', () => {
  const packed = gzipSync(`a,b\n${Array.from({ length: 999 }, (_, at) => `${at},x`).join('\n')}`);
  const huge = Buffer.concat([gzipSync('a'), Buffer.alloc(2 ** 21), Buffer.from([0, 0, 0, 0x50])]);
  const cases = [
    ['', /empty/],
    ['\ufeff \n,,\n', /empty/],
    ['[]', /empty/],
    ['\n<!DOCTYPE html>\n<html><body>a,b</body>', /web page/],
    ['<div id="app"></div>', /web page/],
    ['<?xml version="1.0"?><a/>', /XML/],
    ['{"data":[],"total":0}', /empty: the list "data"/],
    ['{"error":{"code":401,"message":"Unauthorized"}}', /error message.*Unauthorized/],
    ['-- A dump\nCREATE TABLE t (a int, b text);\nINSERT INTO t VALUES (1, 2);', /SQL script/],
    ['OFXHEADER:100\nDATA:OFXSGML\n', /OFX/],
    [gzipSync(`${'a.csv'.padEnd(257, '\0')}ustar`), /tar archive/],
    ['%PDF-1.7', /PDF/],
    ['a,b\n1,"cut off', /truncated.*row 2/],
    ['[{"a":1},{"a"', /not valid JSON/],
    ['{"a":1}\n{"a":2}\n{"a"', /Line 3 is not valid JSON/],
    [packed.subarray(0, 900), /truncated/],
    [Buffer.from(packed).fill(7, 500, 510), /corrupt/],
    [huge, /unpacks to more than the limit of 1024 MB/],
    [Uint8Array.from({ length: 3000 }, (_, at) => (at * at * 31 + at * 7 + 9) >> 3), /binary/],
    [new Uint8Array(500), /binary/],
    [`${'a,'.repeat(2000)}a\n1`, /limit of 2000 columns/],
    [`a,b\n${'1,2\n'.repeat(500)}${'1,'.repeat(2500)}\n`, /limit of 2000 columns/],
  ];
  cases.forEach(([content, cause], at) => {
    it(`${at + 1}: ${cause.source}`, () => assert.rejects(load(content), cause));
  });
});
