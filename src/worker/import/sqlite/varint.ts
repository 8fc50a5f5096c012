// A varint holds seven bits in each byte, highest first; every byte but the last has its top bit
// set. Ours are sizes and row numbers, all below 2^32, so the format's nine-byte form never occurs.

export function varintSize(value: number): number {
  let size = 1;
  while ((value >>>= 7) > 0) size++;
  return size;
}

/** Writes `value` at `at`, and returns the position after it. */
export function putVarint(target: Uint8Array, at: number, value: number): number {
  for (let shift = 7 * (varintSize(value) - 1); shift > 0; shift -= 7) {
    target[at++] = (value >>> shift) | 0x80;
  }
  target[at] = value & 0x7f;
  return at + 1;
}
