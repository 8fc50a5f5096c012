export interface Token {
  kind: 'word' | 'number' | 'quote' | 'mark';
  /** In lower case, except for a quote, which holds what stood between the quotation marks. */
  text: string;
  /** Where it stands in the request. */
  start: number;
  end: number;
  number?: number;
}

const PATTERNS: [Token['kind'] | 'skip', RegExp][] = [
  ['skip', /\s+|(?<=[\p{L}\p{N}])['’](?:s|re)?(?![\p{L}\p{N}])/uy],
  ['quote', /"([^"]*)"|“([^”]*)”|``(.*?)''|`([^`]+)`|['‘](.+?)['’](?![\p{L}\p{N}])/uy],
  ['word', /\d{4}-\d\d(?:-\d\d)?(?!\d)|[\p{L}\p{N}._+-]+@[\p{L}\p{N}.-]*\p{L}/uy],
  [
    'number',
    /(?:(?<![\p{L}\p{N}])-)?[$€£]?(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+|(?<!\S)(?=\.\d))(?:\.\d+)?(?:k|m|bn)?(?![\p{L}\p{N}_])[$€£]?/iuy,
  ],
  ['word', /[\p{L}\p{M}\p{N}_]+(?:['’](?!(?:s|re)\b)\p{L}+)?/uy],
  ['mark', /[<>!=]=|<>|[^]/uy],
];

const SPELT = (
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen ' +
  'fifteen sixteen seventeen eighteen nineteen twenty'
).split(' ');
const NUMBERS = new Map<string, number>([
  ...SPELT.map((word, index): [string, number] => [word, index]),
  ['single', 1],
  ['thirty', 30],
  ['forty', 40],
  ['fifty', 50],
  ['hundred', 100],
]);
const SCALES = new Map([
  ['k', 1e3],
  ['m', 1e6],
  ['bn', 1e9],
  ['hundred', 100],
  ['thousand', 1e3],
  ['million', 1e6],
  ['billion', 1e9],
]);

/** 1.1 × 1000 is not quite 1100. */
const scaled = (number: number, scale: number): number =>
  scale === 1 ? number : Number((number * scale).toPrecision(15));

function numberOf(text: string): number {
  const scale = SCALES.get(/[a-z]+/.exec(text)?.[0] ?? '') ?? 1;
  return scaled(Number(text.replace(/[^\d.-]/g, '')), scale);
}

function tokenAt(request: string, start: number): Omit<Token, 'kind'> & { kind: string } {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const match = pattern.exec(request);
    if (!match?.[0]) continue;
    const inside = match.slice(1).find((group) => group !== undefined);
    const text = inside?.trim() ?? match[0].toLowerCase().replace('’', "'");
    const number = kind === 'number' ? numberOf(text) : NUMBERS.get(kind === 'word' ? text : '');
    return { kind, text, start, end: pattern.lastIndex, number };
  }
  throw new Error('The last pattern matches any character.');
}

export function tokenize(request: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < request.length;) {
    const token = tokenAt(request, at);
    at = token.end;
    const last = tokens.at(-1);
    const scale = token.kind === 'word' && token.text.length > 2 && SCALES.get(token.text);
    if (scale && last?.number !== undefined) {
      Object.assign(last, { number: scaled(last.number, scale), end: token.end });
    } else if (token.kind !== 'skip') {
      tokens.push(token as Token);
    }
  }
  return tokens;
}
