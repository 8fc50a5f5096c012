const ENGLISH =
  'january february march april may june july august september october november december';
const LANGUAGES = 'de de-AT fr es it pt nl sv da nb fi pl cs tr ru'.split(' ');

const plain = (word: string): string => word.toLowerCase().normalize('NFD').replace(/\P{L}/gu, '');

/** Each month under its full name, and under every shortening to three letters or more. */
function addName(months: Map<string, number>, name: string, month: number): void {
  for (let length = 3; length <= name.length; length++) {
    const key = name.slice(0, length);
    if (!months.has(key)) months.set(key, month);
  }
}

const english = new Map<string, number>();
ENGLISH.split(' ').forEach((name, index) => addName(english, name, index + 1));

let others: Map<string, number> | undefined;

/** The browser knows the names already, so they cost no download. */
function otherLanguages(): Map<string, number> {
  const months = new Map([['mrz', 3]]);
  for (const language of LANGUAGES) {
    for (const style of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: style });
      for (let month = 1; month <= 12; month++) {
        const parts = format.formatToParts(new Date(2001, month - 1, 15));
        addName(months, plain(parts.find(({ type }) => type === 'month')!.value), month);
      }
    }
  }
  return months;
}

/** The month, from 1 to 12, that a word names, or 0. */
export function monthNumber(word: string): number {
  const key = plain(word);
  return english.get(key) ?? (others ??= otherLanguages()).get(key) ?? 0;
}
