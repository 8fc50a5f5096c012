import { codePoint, foldAscii, foldCase, nextCharacter } from '../functions/folding.js';
import type { ByteList } from './buffers.js';

function appendCharacter(target: ByteList, code: number): void {
  const { bytes } = target;
  const extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  bytes[target.length++] = extra ? (0xff80 >> extra) | (code >> (6 * extra)) : code;
  for (let shift = 6 * (extra - 1); shift >= 0; shift -= 6) {
    bytes[target.length++] = 0x80 | ((code >> shift) & 0x3f);
  }
}

/**
 * Appends UTF-8 text in lower case, with each letter beyond ASCII also put through `simplify`.
 * Returns whether `simplify` changed any. The bytes 0 and 1 become 2, so keys can use them as marks.
 */
export function appendFolded(
  target: ByteList,
  { bytes, start, end }: { bytes: Uint8Array; start: number; end: number },
  simplify?: (letter: number) => number,
): boolean {
  // A small letter can be longer than its capital, but never twice as long.
  target.reserve(2 * (end - start) + 4);
  const output = target.bytes;
  let length = target.length;
  let isSimplified = false;
  for (let at = start; at < end;) {
    const byte = bytes[at];
    if (byte < 0x80) {
      output[length++] = byte < 2 ? 2 : foldAscii(byte);
      at++;
      continue;
    }
    const next = Math.min(end, nextCharacter(bytes, at));
    const letter = foldCase(codePoint(bytes, at, next));
    const simple = simplify?.(letter) ?? letter;
    isSimplified ||= simple !== letter;
    target.length = length;
    appendCharacter(target, Math.max(2, simple));
    length = target.length;
    at = next;
  }
  target.length = length;
  return isSimplified;
}
