import { checkSize } from '../limits.js';
import type { ImportNote } from '../report.js';
import { rankCodePages } from './code-pages.js';
import { isUtf8, withoutBom } from './utf8.js';

const CHUNK = 2 ** 20;

/** A whole UTF-8 character of several bytes, in text that has one character for each byte. */
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

const encoder = new TextEncoder();

export function concat(parts: Uint8Array[]): Uint8Array {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  checkSize(size, 'Its text is');
  const whole = new Uint8Array(size);
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Pieces of about `CHUNK` bytes that do not divide a UTF-8 character. */
function* pieces(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = Math.min(start + CHUNK, bytes.length);
    for (let extra = 0; extra < 3 && bytes[end] >> 6 === 2; extra++) end++;
    yield bytes.subarray(start, end);
  }
}

/** Whether what is not UTF-8 is the exception, as when a few rows were pasted in from elsewhere. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let good = 0;
  let bad = 0;
  for (const piece of pieces(bytes)) {
    for (const [char] of new TextDecoder().decode(piece).matchAll(/[^\0-\x7f]/g)) {
      if (char === '\ufffd') bad++;
      else good++;
    }
    if (good + bad > 10_000) break;
  }
  return (
    good >= bad * 2 || (good >= bad && good + bad < 8 && rankCodePages(bytes)[0] === 'windows-1252')
  );
}

/** Keeps what is UTF-8, and reads each other byte as Windows-1252. */
function mendUtf8(bytes: Uint8Array): Uint8Array {
  const western = new TextDecoder('windows-1252');
  const utf8 = new TextDecoder();
  const either = new RegExp(`${SEQUENCE.source}|[\\x80-\\xff]`, 'g');
  const mend = (piece: Uint8Array): Uint8Array => {
    const raw = new TextDecoder('utf-16le').decode(Uint16Array.from(piece));
    const text = raw.replace(either, ({ length }, at: number) =>
      (length > 1 ? utf8 : western).decode(piece.subarray(at, at + length)),
    );
    return encoder.encode(text);
  };
  return concat([...pieces(bytes)].map((piece) => (isUtf8(piece) ? piece : mend(piece))));
}

function transcode(bytes: Uint8Array, label: string, notes: ImportNote[]): Uint8Array {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw new Error(`The encoding "${label}" is unknown. Use a name such as "windows-1252".`);
  }
  if (decoder.encoding.startsWith('utf-16') && bytes.length % 2 === 1) {
    throw new Error('It looks truncated: its UTF-16 text ends in the middle of a character.');
  }
  const texts = [...pieces(bytes), undefined];
  let isDamaged = false;
  const parts = texts.map((piece) => {
    const text = decoder.decode(piece, { stream: piece !== undefined });
    isDamaged ||= text.includes('\ufffd');
    return encoder.encode(text);
  });
  if (isDamaged) {
    const message = `Some bytes are not valid ${decoder.encoding}. They show as \ufffd.`;
    notes.push({ kind: 'encoding', message });
  }
  return concat(parts);
}

/** UTF-16 shows by its mark, or by the zero byte in each separator, digit and Latin letter. */
function findUtf16(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff)) {
    return first === 0xff ? 'utf-16le' : 'utf-16be';
  }
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < head.length / 20 || more < 2 || fewer > more / 4) return;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** The file's text as UTF-8 with no byte-order mark. A guess is added to `notes`. */
export function toUtf8(
  file: Uint8Array,
  encoding: string | undefined,
  notes: ImportNote[],
): Uint8Array {
  const bytes = withoutBom(file);
  const known = encoding ?? findUtf16(bytes);
  if (known) return transcode(bytes, known, notes);
  if (isUtf8(bytes)) return bytes;
  if (isMostlyUtf8(bytes)) {
    const message = 'The text is UTF-8 apart from some bytes, which were read as windows-1252.';
    notes.push({ kind: 'encoding', message });
    return mendUtf8(bytes);
  }
  const [likeliest, ...others] = rankCodePages(bytes);
  notes.push({
    kind: 'encoding',
    message: `The file does not state its encoding. It was read as ${likeliest}.`,
    alternatives: others
      .slice(0, 2)
      .map((it) => ({ label: `Read as ${it}`, options: { encoding: it } })),
  });
  return transcode(bytes, likeliest, notes);
}
