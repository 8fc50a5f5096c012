import { nextTask } from '../next-task.js';
import type { JournalEntry } from '../protocol.js';

/** As much as the page can copy without holding up a frame. */
const SLICE_BYTES = 2 ** 21;

async function joined(parts: Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    for (let at = 0; at < part.length; at += SLICE_BYTES) {
      if (at > 0) await nextTask();
      whole.set(part.subarray(at, at + SLICE_BYTES), offset + at);
    }
    offset += part.length;
  }
  return whole;
}

/** The page's record of the database, from which a new worker gets it back. */
export class PageJournal {
  #entries: JournalEntry[] = [];

  add(entry: JournalEntry): void {
    if (entry.kind === 'snapshot') this.clear();
    if (entry.kind === 'copy') this.#entries = this.#entries.filter((it) => it.kind !== 'copy');
    this.#entries.push(entry);
  }

  clear(): void {
    this.#entries = [];
  }

  /** The entries, with a copy of each file's bytes that a worker can take over. */
  async toSend(): Promise<JournalEntry[]> {
    const entries: JournalEntry[] = [];
    for (const entry of this.#entries) {
      if (entry.kind === 'run' || !Array.isArray(entry.file)) entries.push(entry);
      else entries.push({ ...entry, file: [await joined(entry.file)] });
    }
    return entries;
  }
}
