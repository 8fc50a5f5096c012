const IRREGULAR = new Map([
  ['people', 'person'],
  ['children', 'child'],
  ['men', 'man'],
  ['women', 'woman'],
]);

/** The words of a name, however it is written: `hire_date`, `HireDate`, `Unit Price (EUR)`. */
function splitName(name: string): string[] {
  const spaced = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2');
  return spaced.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function lowerWords(name: string): string[] {
  return splitName(name).map((word) => word.toLowerCase());
}

export function singular(word: string): string {
  if (word === 'ids') return 'id';
  if (word.length < 4 || /(ss|us|is|series)$/.test(word)) return IRREGULAR.get(word) ?? word;
  if (/[^v]ies$/.test(word)) return `${word.slice(0, -3)}y`;
  if (/(ss|x|ch|sh|[nt]us)es$/.test(word)) return word.slice(0, -2);
  return IRREGULAR.get(word) ?? word.replace(/s$/, '');
}

/** One form for `hire`, `hires`, `hired` and `hiring`. It is for comparing, and may be no word. */
export function stem(word: string): string {
  const bare = singular(word.normalize('NFD').replace(/[\u0300-\u036f]/g, ''));
  return bare
    .replace(/(?<=.{3})(ed|ing)$/, '')
    .replace(/(?<=.{3})e$/, '')
    .replace(/(?<=.{2})([^s\d])\1$/, '$1');
}

/** A heading for people. A name that was already written for them is kept. */
export function labelOf(name: string): string {
  if (/[^\p{L}\p{N}_]/u.test(name)) return name;
  const isShouted = name === name.toUpperCase() && name.length > 4;
  const words = splitName(isShouted ? name.toLowerCase() : name).map((word) =>
    /^id$/i.test(word) ? 'ID' : word[0].toUpperCase() + word.slice(1),
  );
  return words.join(' ') || name;
}
