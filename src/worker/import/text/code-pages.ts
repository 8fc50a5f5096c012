// A file in a legacy encoding does not say which. Each candidate is scored by how much of the
// file's non-ASCII text it turns into characters that a language really uses, in likely places.

/** For each Latin code page, the extra letters of each language that is written in it. */
const LATIN: Record<string, string[]> = {
  'windows-1252': [
    'àâçèéêëîïôùûœ',
    'äöüßé',
    'áéíñóúü¿¡',
    'àáâãçéêíóôõú',
    'åæøäöé',
    'àèéìòù',
    'áðéíóúýþæö',
  ],
  'windows-1250': ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčéíľňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'],
  'windows-1254': ['çğıİöşüâ'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
  macintosh: ['àâçèéêëîïôùûœ', 'äöüßé', 'áéíñóúü'],
};
const SIGNS = '€£¥§©®°±²³µ·«»‘’“”„–—…•™×½ºª´\u00a0';

/** For other alphabets, the letters that make up most of any text. */
const ALPHABETS: Record<string, string> = {
  'windows-1251': 'оеаинтсрвлкмдпуяыьгзбі',
  'windows-1253': 'αοετινησρκπμλυςάέίόήδγ',
  'windows-1255': 'יוהלארתבמשנםעדחקפ',
  'windows-1256': 'اليمونرتبةعدسفهكقأح',
};

/** For two-byte encodings: an everyday character, a run of half-width katakana, or any other. */
const TWO_BYTE: Record<string, RegExp> = {
  shift_jis: /([\x81-\x83\x88-\x98].)|([\xa6-\xdf]{2,})|[\x81-\x9f\xe0-\xfc]./g,
  'euc-kr': /([\xb0-\xc8][\xa1-\xfe])|[\x81-\xfe]./g,
  gbk: /([\xa1-\xa3\xb0-\xd7][\xa1-\xfe])|[\x81-\xfe]./g,
  big5: /([\xa1\xa4-\xc6].)|[\x81-\xfe]./g,
};

/** Half of Chinese reads as valid Korean, but seldom as its commonest syllables. */
const KOREAN =
  /[이다는의에을가고하지서한로기사시수자리대도정구일부인아전나주동상원명금번호김박름]/g;

const isAscii = (char = ' '): boolean => char < '\x80';
const isAsciiLetter = (char = ' '): boolean => /[a-z]/i.test(char);

/** The mean of `weigh` over the characters that are not ASCII. */
function share(text: string, weigh: (char: string, at: number) => number): number {
  const matches = [...text.matchAll(/[^\0-\x7f]/g)];
  return matches.reduce((sum, match) => sum + weigh(match[0], match.index), 0) / matches.length;
}

function latinScore(text: string, languages: string[]): number {
  const weigh = (letters: string) => (char: string, at: number) => {
    const [before, after] = [text[at - 1], text[at + 1]];
    // Accents are sprinkled among plain letters. They do not come in runs.
    const crowding = [before, after].filter((it) => !isAscii(it)).length;
    const isInWord = isAsciiLetter(before) && isAsciiLetter(after);
    if (SIGNS.includes(char))
      return isInWord && !'’´–—\u00a0'.includes(char) ? 0 : 1 - crowding / 3;
    const lower = char.toLowerCase();
    if (lower !== char && /[a-z]/.test(before ?? '')) return 0;
    const isKnown = letters.includes(char) || letters.includes(lower);
    const isAtHome = !isKnown && languages.some((other) => other.includes(lower));
    return (isKnown ? 1 : isAtHome ? 0.7 : 0) * [1, 0.85, 0.2][crowding];
  };
  // Turkish read as Western looks like Icelandic that lacks its accents.
  const likely = languages.filter((letters) => !letters.includes('þ') || /[áíóúæ]/i.test(text));
  return Math.max(0, ...likely.map((letters) => share(text, weigh(letters))));
}

function alphabetScore(text: string, common: string): number {
  return share(text, (char, at) => {
    const [before, after] = [text[at - 1], text[at + 1]];
    if (isAsciiLetter(before) || isAsciiLetter(after) || (isAscii(before) && isAscii(after)))
      return 0;
    if (/\p{Lu}/u.test(char) && /\p{Ll}/u.test(before ?? '')) return 0;
    const weight = common.includes(char.toLowerCase()) ? 1 : /\p{L}/u.test(char) ? 0.4 : 0;
    // Two-byte text reads as a shout in capitals.
    return /\p{Lu}/u.test(char) && !isAscii(before) ? weight * 0.9 : weight;
  });
}

function twoByteScore(raw: string, text: string, everyday: RegExp): number {
  const characters = text.match(/[^\0-\x7f]/g)?.length ?? 1;
  let hits = 0;
  // Half-width katakana take one byte each, and most other encodings can be misread as them.
  for (const [, pair, kana] of raw.matchAll(everyday))
    hits += pair ? 1 : (kana?.length ?? 0) * 0.85;
  const isOddKorean = /[가-힣]/.test(text) && (text.match(KOREAN)?.length ?? 0) < characters / 6;
  if (isOddKorean) hits *= 0.95;
  const amidLetters = text.match(/[a-z][^\0-\x7f](?![^\0-\x7f])/gi)?.length ?? 0;
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  return (0.99 * (Math.min(hits, characters) - amidLetters - 3 * broken)) / characters;
}

/** The words that have a non-ASCII byte, from anywhere in the file, with a little context. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < 8000; at++) {
    if (bytes[at] < 0x80) continue;
    if (at > 0) sample.push(bytes[at - 1]);
    while (at < bytes.length && bytes[at] >= 0x40 && sample.length < 9000) sample.push(bytes[at++]);
    sample.push(0x20);
  }
  return Uint8Array.from(sample);
}

/** The encodings that the bytes may be in, likeliest first. */
export function rankCodePages(bytes: Uint8Array): string[] {
  const sample = sampleOf(bytes);
  const raw = String.fromCharCode(...sample);
  const decode = (label: string): string => new TextDecoder(label).decode(sample);
  const scored = <T>(table: Record<string, T>, score: (text: string, facts: T) => number) =>
    Object.entries(table).map(([label, facts]) => ({ label, score: score(decode(label), facts) }));
  const ranked = [
    ...scored(LATIN, latinScore),
    ...scored(TWO_BYTE, (text, everyday) => twoByteScore(raw, text, everyday)),
    ...scored(ALPHABETS, alphabetScore),
  ];
  // The Western code page is by far the commonest, so another must be clearly better.
  ranked[0].score += 0.04;
  ranked.sort((a, b) => b.score - a.score);
  const best = decode(ranked[0].label);
  return ranked
    .filter(({ label, score }, at) => at === 0 || (score > 0.3 && decode(label) !== best))
    .map(({ label }) => label);
}
