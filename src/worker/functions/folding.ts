// Letters without their case or accents, worked out on UTF-8 so that no string has to be made.

/** Remembers what `convert` makes of each character. */
function remembering(convert: (character: string) => string): (code: number) => number {
  const known = new Map<number, number>();
  return (code) => {
    let result = known.get(code);
    if (result === undefined) {
      result = code > 0x10ffff ? code : convert(String.fromCodePoint(code)).codePointAt(0)!;
      known.set(code, result);
    }
    return result;
  };
}

/** One small letter for all cases of a letter. Going by the capital brings ς and σ together. */
export const foldCase = remembering((character) => {
  const capital = character.toUpperCase();
  return (capital.length === character.length ? capital : character).toLowerCase();
});

const STROKED = new Map(Object.entries({ ø: 'o', ł: 'l', đ: 'd', ß: 's', æ: 'a', œ: 'o' }));

/** The letter that a dictionary would file this small letter under. */
export const baseLetter = remembering((letter) => {
  const parts = letter.normalize('NFD');
  return STROKED.get(letter) ?? (/^[a-zα-ω][\u0300-\u036f]+$/.test(parts) ? parts : letter);
});

export function foldAscii(byte: number): number {
  return byte >= 65 && byte <= 90 ? byte + 32 : byte;
}

/** Where the character after the one at `at` starts. */
export function nextCharacter(bytes: Uint8Array, at: number): number {
  if (bytes[at++] >= 0xc0) while ((bytes[at] & 0xc0) === 0x80) at++;
  return at;
}

/** The character in the bytes from `at` to `end`, which are not ASCII. */
export function codePoint(bytes: Uint8Array, at: number, end: number): number {
  if (end - at > 4) return 0xfffd;
  let code = bytes[at] & (0xff >> (end - at));
  while (++at < end) code = (code << 6) | (bytes[at] & 0x3f);
  return code;
}
