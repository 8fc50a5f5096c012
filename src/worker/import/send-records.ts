import { Flattener, type RecordCell } from './json/flatten.js';
import { nextTask } from '../next-task.js';

/** How long to work before the page gets a turn. Copying the rows takes about as long again. */
const SLICE_MS = 8;

/**
 * Hands over records as plain rows, a slice at a time, and resolves to the column names. Posting
 * the array whole would freeze the page, and fail on a framework's proxies and on methods.
 */
export async function sendRecords(
  records: readonly object[],
  signal: AbortSignal,
  send: (rows: RecordCell[][], fraction: number) => void,
): Promise<string[]> {
  if (records[0] instanceof Blob || typeof records[0] === 'string') {
    throw new Error('An array must hold one object for each row. Load files one at a time.');
  }
  const flattener = new Flattener();
  const { length } = records;
  for (let at = 0; at < length;) {
    const rows: RecordCell[][] = [];
    const until = performance.now() + SLICE_MS;
    do rows.push(flattener.row(records[at++]));
    while (at < length && (at % 16 !== 0 || performance.now() < until));
    send(rows, at / length);
    await nextTask();
    signal.throwIfAborted();
  }
  return flattener.names;
}
