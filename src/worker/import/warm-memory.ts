import { nextTask } from '../next-task.js';

const SYSTEM_PAGE = 4096;
const BYTES_PER_TASK = 2 ** 21;

/**
 * Memory for the tables of a CSV file of `size` bytes. The system hands memory out when it is first
 * written to, which can take as long as parsing. The page does that while the worker reads the file.
 */
export async function warmMemory(size: number, signal: AbortSignal): Promise<ArrayBuffer> {
  const bytes = new Uint8Array(Math.ceil(size * 1.5));
  // Tables are seldom much smaller than their text.
  for (let at = 0; at < size * 0.9 && !signal.aborted; at += SYSTEM_PAGE) {
    bytes[at] = 0;
    if (at % BYTES_PER_TASK === 0) await nextTask();
  }
  return bytes.buffer;
}
