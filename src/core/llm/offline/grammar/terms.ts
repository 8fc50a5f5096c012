// Cuts a request into terms. Words can mean several things ("total", "order", "Sales"), so there
// are several ways to do it, and the likeliest one that also reads as a sentence is taken.
import { isAdditive, type Column, type Table } from '../vocabulary/catalog.js';
import { isTradeOf, matchName, type NameMatch } from '../vocabulary/names.js';
import type { Hit } from '../vocabulary/values.js';
import { readDate, type When } from './dates.js';
import { keywordsFor, type Keyword } from './lexicon.js';
import { tokenize, type Token } from './tokens.js';
import {
  carriesMeaning,
  isEverydayNoun,
  isGrammar,
  isSmall,
  keywordCost,
  standsAsAmount,
  valueCost,
} from './word-costs.js';

type Meaning =
  | Keyword
  | { role: 'name'; match: NameMatch; isOpposite?: boolean }
  | { role: 'table'; table: Table }
  | { role: 'column'; column: Column; owner?: Table; rivals: Column[]; isLoose?: boolean }
  | { role: 'value'; hits: Hit[]; isQuoted: boolean }
  | { role: 'number'; number: number }
  | { role: 'date'; when: When }
  | { role: 'heading'; heading: string }
  | { role: 'unknown' };

/** `name` terms become `table` or `column` terms once they are bound. */
export type Term = Meaning & { text: string };
export type Role = Term['role'];
export type TermOf<R extends Role> = Extract<Term, { role: R }>;

interface Option {
  term: Term;
  length: number;
  cost: number;
}

/** A run of tokens, and all that it can mean apart from a stored value. */
interface Span {
  at: number;
  length: number;
  text: string;
  options: Option[];
  /** Whether to look for it among the stored values, and what it costs to read it as one. */
  valueCost?: number;
}

const LONGEST_SPAN = 12;
const MOST_READINGS = 40;
/** How much less likely than the best reading another may be, and still get a try. */
const COST_MARGIN = 0.9;
const UNKNOWN_COST = 5;
const AMOUNT_AS_VALUE_COST = 0.8;

export class Sentence {
  readonly #tokens: Token[];
  readonly #spans: Span[] = [];

  constructor(
    private readonly request: string,
    private readonly tables: readonly Table[],
    private readonly now: Date,
  ) {
    this.#tokens = tokenize(request);
    this.#tokens.forEach((_, at) => {
      const most = Math.min(LONGEST_SPAN, this.#tokens.length - at);
      for (let length = 1; length <= most; length++) this.#spans.push(this.#span(at, length));
    });
  }

  /** Every phrase that could be a stored value. */
  get possibleValues(): string[] {
    const spans = this.#spans.filter((span) => span.valueCost !== undefined);
    return [...new Set(spans.map((span) => span.text))];
  }

  /** The ways to read the request, likeliest first, without the words that carry no meaning. */
  readings(hitsFor: (text: string) => Hit[]): Term[][] {
    const paths: { terms: Term[]; cost: number }[][] = [[{ terms: [], cost: 0 }]];
    const best = (at: number): (typeof paths)[number] => {
      const sorted = (paths[at] ?? []).sort((a, b) => a.cost - b.cost).slice(0, MOST_READINGS);
      return sorted.filter(({ cost }) => cost <= sorted[0].cost + COST_MARGIN);
    };
    for (const span of this.#spans) {
      const options = [...span.options, ...this.#valueOptions(span, hitsFor(span.text))];
      for (const { term, length, cost } of options) {
        const longer = best(span.at).map((path) => ({
          terms: term.role === 'filler' ? path.terms : [...path.terms, term],
          cost: path.cost + 1 + cost,
        }));
        (paths[span.at + length] ??= []).push(...longer);
      }
    }
    return best(this.#tokens.length).map((path) => path.terms);
  }

  #valueOptions({ at, length, text, valueCost }: Span, hits: Hit[]): Option[] {
    const isQuote = length === 1 && this.#tokens[at].kind === 'quote';
    if (valueCost === undefined || (hits.length === 0 && !isQuote)) return [];
    return [{ term: { role: 'value', hits, isQuoted: isQuote, text }, length, cost: valueCost }];
  }

  #span(at: number, length: number): Span {
    const tokens = this.#tokens.slice(at, at + length);
    const [first, last] = [tokens[0], tokens[length - 1]];
    const isQuote = length === 1 && first.kind === 'quote';
    const text = isQuote ? first.text : this.request.slice(first.start, last.end);
    const span: Span = { at, length, text, options: [] };
    const offer = (meaning: Meaning, cost: number): void => {
      span.options.push({ term: { ...meaning, text }, length, cost });
    };
    const heading = this.#heading(at, length);
    if (heading) offer({ role: 'heading', heading }, -0.5);
    if (length > 1 && tokens.some((token) => token.kind === 'quote')) return span;

    const keywords = isQuote ? [] : keywordsFor(tokens.map((token) => token.text).join(' '));
    const rest = this.#tokens.slice(at + length);
    // In "before 2018 or after 2025", the "or" joins two comparisons. "About 5" is not 5.
    const isComplete = ({ role }: Keyword): boolean =>
      (role !== 'or-more' && first.text !== 'about') || !this.#isOperand(rest[0]);
    const isWeighty = length === 1 && carriesMeaning(this.#tokens, at, this.request);
    const fits = (one: Keyword): boolean =>
      isComplete(one) && !(isWeighty && /filler|them/.test(one.role));
    for (const keyword of keywords.filter(fits)) offer(keyword, keywordCost(keyword, text));
    const isDropping = /^without$/i.test(text) && rest.some((one) => /^columns?$/.test(one.text));
    if (isDropping) offer({ role: 'remove' }, -1);
    if (length === 1 && first.kind === 'word' && isTradeOf(this.tables, first.text))
      offer({ role: 'verb' }, 0.3);
    const words = tokens.map(({ text, number }) => String(number ?? text));
    const when = readDate(isQuote ? text.toLowerCase().split(/[\s,]+/) : words, this.now);
    if (when) offer({ role: 'date', when }, 'month' in when ? 0.25 : 0);
    const number = isQuote && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : first.number;
    if (length === 1 && number !== undefined) offer({ role: 'number', number }, isQuote ? 0.2 : 0);

    const match = this.#names(tokens, text);
    const costs = [...match.tables, ...match.columns].map(({ cost }) => cost);
    const penalty = isQuote ? 0.3 : first.kind === 'number' && length === 1 ? 0.2 : 0;
    if (costs.length > 0) offer({ role: 'name', match }, Math.min(...costs) + penalty + 0.05);
    const isLetter =
      /^\p{L}$/u.test(text) && /^(with|letter)$/.test(this.#tokens[at - 1]?.text ?? '');
    if (isLetter && (/\p{Lu}/u.test(text) || at + 1 === this.#tokens.length))
      offer({ role: 'unknown' }, -0.1);
    const flags = length === 1 && costs.length === 0 ? this.#oppositeFlags(text) : [];
    if (flags.length > 0)
      offer({ role: 'name', match: { tables: [], columns: flags }, isOpposite: true }, 0.2);
    const adverb = length === 1 && costs.length === 0 && /^(.{4,})ly$/i.exec(text);
    const manner = adverb ? this.#flags(adverb[1]) : [];
    if (manner.length > 0) offer({ role: 'name', match: { tables: [], columns: manner } }, 0.2);
    if (length === 1 && !isQuote && span.options.length === 0)
      offer({ role: 'unknown' }, UNKNOWN_COST);
    span.valueCost = isQuote ? 0.1 : valueCost(tokens, text, at);
    const isAmount = !isQuote && match.columns.some(({ column }) => isAdditive(column));
    if (isAmount && span.valueCost !== undefined && standsAsAmount(this.#tokens, at, length)) {
      span.valueCost = AMOUNT_AS_VALUE_COST;
    }
    return span;
  }

  #isOperand({ text }: Pick<Token, 'text'> = { text: '' }): boolean {
    return /^(\d|than)/.test(text) || readDate([text], this.now) !== undefined;
  }

  /** Words of the grammar stand for a name only when they are all of it, or nearly. */
  #names(tokens: Token[], text: string): NameMatch {
    const [first, last] = [tokens[0], tokens.at(-1)!];
    const isLoose = (token: Token): boolean => token.kind === 'mark' && token.text !== ')';
    let most = 1;
    if ((tokens.every(isGrammar) && !tokens.some(isEverydayNoun)) || first.kind === 'number')
      most = 0.2;
    if (isSmall(first) || (isSmall(last) && last.text !== ')')) most = 0.025;
    // "Monthly sales" are sales by month, unless that is a column's very name.
    const isAdverb = keywordsFor(first.text).some((one) => 'isGrouping' in one);
    if (isAdverb && tokens.length > 1) most = 0.1;
    if (isLoose(first) || isLoose(last)) most = 0;
    if (tokens.some(({ text }) => text === ',' || text === '?')) most = 0;
    const isName = most > 0 || /[^\p{L}\p{N}\s]/u.test(text);
    const { tables, columns } = matchName(isName ? this.tables : [], text);
    return {
      tables: tables.filter(({ cost }) => cost <= most && most > 0),
      columns: columns.filter(({ cost }) => cost <= most),
    };
  }

  /** "Unpaid" and "inactive" are the yes-or-no columns `paid` and `active`, denied. */
  #oppositeFlags(word: string): NameMatch['columns'] {
    return /^(un|in)/i.test(word) ? this.#flags(word.slice(2)) : [];
  }

  #flags(word: string): NameMatch['columns'] {
    return matchName(this.tables, word).columns.filter(({ column }) => column.kind === 'flag');
  }

  /** "grouped under Contact details", up to the end of its phrase. */
  #heading(at: number, length: number): string | undefined {
    const tokens = this.#tokens.slice(at, at + length);
    const opening = /^(grouped under|under(?= (the|a) head))( (the|a) (heading|header))? /;
    const lead = opening.exec(tokens.map((token) => token.text).join(' '))?.[0];
    const words = tokens.slice(lead?.trim().split(' ').length);
    const endsPhrase = (token?: Token): boolean =>
      !token ||
      token.kind === 'mark' ||
      /^(and|with|for|sorted|ordered|where|in)$/.test(token.text);
    if (!lead || words.some(endsPhrase) || !endsPhrase(this.#tokens[at + length])) return undefined;
    if (words[0].kind === 'quote') return words[0].text;
    return this.request.slice(words[0].start, words.at(-1)!.end);
  }
}
