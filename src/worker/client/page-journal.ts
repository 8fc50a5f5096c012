import { nextTask } from '../next-task.js';
import type { JournalEntry } from '../protocol.js';

/** As much as the page can copy without holding up a frame. */
const SLICE_BYTES = 2 ** 21;

async function toBlob(parts: Uint8Array<ArrayBuffer>[]): Promise<Blob> {
  const slices: Blob[] = [];
  for (const part of parts) {
    for (let at = 0; at < part.length; at += SLICE_BYTES) {
      if (at > 0) await nextTask();
      slices.push(new Blob([part.subarray(at, at + SLICE_BYTES)]));
    }
  }
  return new Blob(slices);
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

  /** The entries with each file as a Blob, which a message carries without copying it. */
  async toSend(): Promise<JournalEntry[]> {
    const entries = this.#entries;
    for (const entry of entries) {
      if (entry.kind !== 'run' && Array.isArray(entry.file)) entry.file = await toBlob(entry.file);
    }
    return entries;
  }
}
