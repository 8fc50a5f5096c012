import { decodeUtf8 } from '../text/utf8.js';
import { readText, type Reading } from '../values/reading.js';

export interface CachedText {
  text: string;
  reading: Reading;
  start: number;
  length: number;
}

const SLOTS = 2 ** 14;

/**
 * Dates, flags and prices repeat, and reading one takes a string and several patterns. This finds
 * an earlier cell with the same bytes in the same file, and reuses what it was read as.
 */
export class ReadingCache {
  private readonly slots = new Array<CachedText | undefined>(SLOTS);

  read(bytes: Uint8Array, start: number, end: number): CachedText {
    const length = end - start;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    const earlier = this.slots[slot];
    if (earlier?.length === length) {
      let same = 0;
      while (same < length && bytes[start + same] === bytes[earlier.start + same]) same++;
      if (same === length) return earlier;
    }
    const text = decodeUtf8(bytes, start, end);
    return (this.slots[slot] = { text, reading: readText(text), start, length });
  }
}
