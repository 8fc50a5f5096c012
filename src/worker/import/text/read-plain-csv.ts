import type { Imported, Job } from '../table/import-tables.js';
import { CsvRows } from './csv-rows.js';
import { findDelimiter } from './delimiter.js';
import { readCsv } from './read-csv.js';
import { decodeUtf8, isUtf8, withoutBom } from './utf8.js';

/** Whatever might be JSON, markup, SQL, a `sep=` line, a ruled line, UTF-16 or binary. */
const NEEDS_A_CLOSER_LOOK =
  // eslint-disable-next-line no-control-regex -- these are what plain text does not have
  /^\s*(?:[-[{</`]|"?sep=|create |insert )|[\r\n][-=*_+|:,;"\t ]*[-=*_]{3}|[\0-\x08\x0e-\x19]/i;

/** Imports the commonest file of all, CSV in UTF-8. Leaves anything else to `readTextFile`. */
export function readPlainCsv(file: Uint8Array, job: Job): Imported | undefined {
  const bytes = withoutBom(file);
  const { encoding, format } = job.options;
  const head = decodeUtf8(bytes.subarray(0, 4096));
  if (encoding || format === 'json' || NEEDS_A_CLOSER_LOOK.test(head)) return;
  const delimiter = job.options.delimiter ?? findDelimiter(bytes);
  const isPaddedOut = [0, 0x1a].includes(bytes.at(-1)!);
  const isSpaced = head
    .split(/[\r\n]/)
    .some((line) => line.split('"')[0].includes(`${delimiter} `));
  if (!delimiter || isPaddedOut || isSpaced || !isUtf8(bytes)) return;
  const rows = new CsvRows(bytes, delimiter.charCodeAt(0));
  return readCsv({ rows, delimiter }, bytes.length, job);
}
