import { readJson } from '../json/read-json.js';
import type { ImportNote } from '../report.js';
import { sniff } from '../sniff.js';
import { partOf, type Imported, type Job } from '../table/import-tables.js';
import { toUtf8 } from './encoding.js';
import { gunzip, isGzip } from './gunzip.js';
import { readDelimited } from './read-delimited.js';
import { decodeUtf8 } from './utf8.js';

const WEB_PAGE =
  /^(?:<!--[^]*?-->\s*|<\?xml[^>]*>\s*)*<(?:!doctype html|html|head|body|meta|script|title|table|div|h1|pre|br)[\s>]/i;
/** A key, a value or a closing bracket must follow: `[id],[name]` is the header of a CSV file. */
const JSON_START = /^(?:\{\s*(?:["}]|$)|\[\s*(?:[{[\]]|$))/;
const JSON_LIST = /^\[\s*(?:"(?:[^"\\]|\\.)*"|[-\d.e]+|true|false|null)\s*(?:,|\]\s*$)/;

/** Comments, or the code fence that comes with text copied from a chat. */
const JSON_PREAMBLE = /^(?:(?:\/\/.*|\/\*[^]*?\*\/|```\w*)\s+)+/;

const OTHER_TEXTS: [RegExp, string][] = [
  [/^<\?xml|^<\w[^>]*>\s*</, 'XML. Save it as CSV, JSON or .xlsx'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file that it points to'],
  [/^OFXHEADER:|^!Type:|^:20:.*\s+:2[15]:/, 'a statement in OFX, QIF or MT940. Download it as CSV'],
  [/^[^]{257}ustar/, 'a tar archive. Unpack it, and load the files in it'],
  [/^MIME-Version:/, 'a web archive (MHTML). If it opens in Excel, save it there as .xlsx'],
  [/^\{\\rtf/, 'rich text (RTF). Save it as plain text'],
  [
    /^(?:--.*[\r\n]+|\/\*(?:(?!\*\/)[^])*\*\/;?\s+)*(?:(?:CREATE|DROP) (?:TABLE|DATABASE) |INSERT INTO |SET \w+ ?=|PRAGMA \w)/,
    'a SQL script. Export its tables as CSV, or as a SQLite file',
  ],
];

function refuseNonTables(head: string): void {
  if (WEB_PAGE.test(head)) {
    throw new Error(
      'It is a web page (HTML), not a data file. A server sends one for a wrong address or a ' +
        'missing sign-in. If it opens in Excel, save it there as .xlsx.',
    );
  }
  const other = OTHER_TEXTS.find(([start]) => start.test(head));
  if (other) throw new Error(`It is ${other[1]}.`);
  // eslint-disable-next-line no-control-regex -- these are what text does not have
  const controls = head.match(/[\0\x02-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > 1 && controls > head.length / 50) {
    throw new Error(
      'It is binary data of an unknown kind: corrupt, encrypted, or not a table. ' +
        'CSV, Excel (.xlsx), JSON, Parquet and SQLite files can be loaded.',
    );
  }
}

/** Imports CSV, JSON or JSON Lines in any encoding, gzipped or not. */
export async function readTextFile(file: Uint8Array, job: Job): Promise<Imported> {
  if (isGzip(file)) {
    file = await gunzip(file, partOf(job, 0, 0.4).onProgress);
    if (isGzip(file) || sniff(file) !== 'text') {
      throw new Error('Only CSV and JSON can be loaded from a gzip file. Unpack it first.');
    }
    job = partOf(job, 0.4, 1);
  }
  const notes: ImportNote[] = [];
  const bytes = toUtf8(file, job.options.encoding, notes);
  const head = decodeUtf8(bytes.subarray(0, 4096)).trimStart();
  const { format } = job.options;
  if (!format) refuseNonTables(head);
  const start = head.replace(JSON_PREAMBLE, '');
  const isNamedJson = /\.(nd)?jsonl?(\.gz)?$/i.test(job.name) && /^[[{]/.test(start);
  const isJson = format
    ? format === 'json'
    : isNamedJson || JSON_START.test(start) || JSON_LIST.test(start);
  return (isJson ? readJson : readDelimited)(bytes, job, notes);
}
