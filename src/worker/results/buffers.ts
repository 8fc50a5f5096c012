import { limits, memoryLimitText, tooLarge } from '../limits.js';

/** A list of numbers that grows, at eight bytes each. */
export class NumberList {
  items = new Float64Array(8);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  /** The numbers themselves, not a copy. */
  toArray(): Float64Array {
    return this.items.subarray(0, this.length);
  }
}

/** Bytes that are written in order. Call `reserve` before writing to `bytes` or `view`. */
export class ByteList {
  bytes = new Uint8Array(1024);
  view = new DataView(this.bytes.buffer);
  length = 0;

  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.bytes.length) return;
    if (needed > limits.memory) throw tooLarge(memoryLimitText());
    const larger = new Uint8Array(Math.min(limits.memory, Math.max(needed, 2 * this.bytes.length)));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  append(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    let at = this.length;
    this.length += end - start;
    // For a few bytes, making the view costs more than the loop.
    if (end - start > 64) bytes.set(source.subarray(start, end), at);
    else while (start < end) bytes[at++] = source[start++];
  }
}
