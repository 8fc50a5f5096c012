import type { Imported, Job } from '../table/import-tables.js';
import { readCsv } from './read-csv.js';
import { decodeUtf8, isUtf8, withoutBom } from './utf8.js';

/** Whatever might be JSON, markup, a Git LFS pointer, UTF-16 or binary. */
// eslint-disable-next-line no-control-regex -- these are what plain text does not have
const NEEDS_A_CLOSER_LOOK = /^\s*(?:[[{</`]|version )|[\0-\x08\x0e-\x19]/;

/** Imports the commonest file of all, CSV in UTF-8. Leaves anything else to `readTextFile`. */
export function readPlainCsv(file: Uint8Array, job: Job): Imported | undefined {
  const bytes = withoutBom(file);
  const { encoding, format } = job.options;
  if (encoding || format === 'json' || !isUtf8(bytes)) return;
  if (!NEEDS_A_CLOSER_LOOK.test(decodeUtf8(bytes.subarray(0, 4096))))
    return readCsv(bytes, job, []);
}
