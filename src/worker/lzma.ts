// Unpacks SQLite's WebAssembly, which LZMA makes 50 kB smaller than gzip does. Browsers have no LZMA,
// and a general decoder would give back a quarter of that gain. This one reads only what our build
// writes: a whole `.lzma` stream that states its size.
//
// LZMA is a series of literal bytes and of matches (a length, and a distance back into the output).
// Every bit is range-coded with a probability that adapts, and that is picked by the bit's context.

const HEADER_BYTES = 13;
/** Below this state, the last thing decoded was a literal. */
const AFTER_MATCH = 7;

/** Chances out of 2048 that a bit is 0. All start even. */
const chances = (count: number): Uint16Array => new Uint16Array(count).fill(1024);

class RangeDecoder {
  readonly #input: Uint8Array;
  #at = HEADER_BYTES + 5;
  /** Both are unsigned 32-bit numbers, kept as signed ones so that they never become floats. */
  #range = -1;
  #code: number;

  constructor(input: Uint8Array) {
    this.#input = input;
    this.#code = new DataView(input.buffer, input.byteOffset).getInt32(HEADER_BYTES + 1);
  }

  bit(model: Uint16Array, index: number): number {
    const chance = model[index];
    const bit = this.#split(Math.imul(this.#range >>> 11, chance));
    model[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    return bit;
  }

  /** Bits with even chances, the highest first. */
  plain(count: number): number {
    let value = 0;
    while (count-- > 0) {
      this.#range = this.#range >>> 1;
      const bit = (this.#code ^ (1 << 31)) >= (this.#range ^ (1 << 31)) ? 1 : 0;
      if (bit) this.#code = (this.#code - this.#range) | 0;
      value = value * 2 + bit;
      this.#refill();
    }
    return value;
  }

  /** A number whose every bit has the bits above it as its context. */
  tree(model: Uint16Array, offset: number, bits: number): number {
    let node = 1;
    for (let read = 0; read < bits; read++) node = node * 2 + this.bit(model, offset + node);
    return node - (1 << bits);
  }

  /** Like `tree`, from the lowest bit up. */
  reversed(model: Uint16Array, offset: number, bits: number): number {
    const forward = this.tree(model, offset, bits);
    let value = 0;
    for (let at = 0; at < bits; at++) value = value * 2 + ((forward >> at) & 1);
    return value;
  }

  #split(bound: number): number {
    const bit = (this.#code ^ (1 << 31)) >= (bound ^ (1 << 31)) ? 1 : 0;
    this.#range = bit ? (this.#range - bound) | 0 : bound;
    if (bit) this.#code = (this.#code - bound) | 0;
    this.#refill();
    return bit;
  }

  #refill(): void {
    if (this.#range >>> 24) return;
    this.#range <<= 8;
    this.#code = (this.#code << 8) | this.#input[this.#at++];
  }
}

/** A reader of match lengths, less their minimum of 2: 8 short, 8 middling and 256 long ones. */
function lengthReader(coder: RangeDecoder): (phase: number) => number {
  const [choice, short, middling, long] = [2, 128, 128, 256].map(chances);
  return (phase) => {
    if (!coder.bit(choice, 0)) return coder.tree(short, phase * 8, 3);
    return coder.bit(choice, 1)
      ? 16 + coder.tree(long, 0, 8)
      : 8 + coder.tree(middling, phase * 8, 3);
  };
}

/** A reader of distances, less 1. A slot gives the top two bits, and how many follow them. */
function distanceReader(coder: RangeDecoder): (length: number) => number {
  const [slots, near, lowest] = [256, 128, 16].map(chances);
  return (length) => {
    const slot = coder.tree(slots, Math.min(length, 3) * 64, 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + coder.reversed(near, base - slot, bits);
    return base + coder.plain(bits - 4) * 16 + coder.reversed(lowest, 0, 4);
  };
}

/** After a match, the byte that would have continued it is context, until a bit differs. */
function readLiteral(
  coder: RangeDecoder,
  model: Uint16Array,
  offset: number,
  guess: number,
): number {
  let node = 1;
  for (let shift = 7; shift >= 0; shift--) {
    const expected = guess < 0 ? -1 : (guess >> shift) & 1;
    const bit = coder.bit(model, offset + (expected + 1) * 256 + node);
    node = node * 2 + bit;
    if (bit !== expected) guess = -1;
  }
  return node & 255;
}

export function unpackLzma(input: Uint8Array): Uint8Array<ArrayBuffer> {
  const previousBits = input[0] % 9;
  const positionBits = Math.floor(input[0] / 9) % 5;
  const phaseMask = (1 << Math.floor(input[0] / 45)) - 1;
  const output = new Uint8Array(new DataView(input.buffer, input.byteOffset).getUint32(5, true));
  const coder = new RangeDecoder(input);
  const literals = chances(768 << (previousBits + positionBits));
  const [isMatch, isRepeat, isOlder, isLong] = [192, 12, 36, 192].map(chances);
  const [newLength, repeatLength] = [lengthReader(coder), lengthReader(coder)];
  const newDistance = distanceReader(coder);
  /** The last four distances, the latest first. */
  const recent = [0, 0, 0, 0];
  let state = 0;

  for (let at = 0; at < output.length;) {
    const phase = at & phaseMask;
    const followsLiteral = state < AFTER_MATCH;
    if (!coder.bit(isMatch, state * 16 + phase)) {
      const position = (at & ((1 << positionBits) - 1)) << previousBits;
      const context = position + (at > 0 ? output[at - 1] >> (8 - previousBits) : 0);
      const guess = followsLiteral ? -1 : output[at - recent[0] - 1];
      output[at++] = readLiteral(coder, literals, context * 768, guess);
      state = Math.max(0, state - (state < 10 ? 3 : 6));
      continue;
    }
    let length = 1;
    let age = 0;
    let distance: number;
    if (coder.bit(isRepeat, state)) {
      while (age < 3 && coder.bit(isOlder, state * 3 + age)) age++;
      if (age > 0 || coder.bit(isLong, state * 16 + phase)) length = 2 + repeatLength(phase);
      distance = recent[age];
      state = followsLiteral ? (length === 1 ? 9 : 8) : 11;
    } else {
      length = 2 + newLength(phase);
      distance = newDistance(length - 2);
      age = 3;
      state = followsLiteral ? 7 : 10;
    }
    for (; age > 0; age--) recent[age] = recent[age - 1];
    recent[0] = distance;
    for (; length > 0; length--, at++) output[at] = output[at - distance - 1];
  }
  return output;
}
