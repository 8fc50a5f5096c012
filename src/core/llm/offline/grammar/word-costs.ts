// How likely some words are to be grammar, or a stored value. A lower cost is likelier.
import { keywordsFor, type Keyword } from './lexicon.js';
import type { Token } from './tokens.js';

const LONGEST_VALUE = 8;

export const isGrammar = (token: Token): boolean =>
  token.kind === 'mark' || (token.kind === 'word' && keywordsFor(token.text).length > 0);
export const isEverydayNoun = ({ text }: Token): boolean =>
  /^(value|details|data|item|result)s?$/.test(text);
const SMALL_ROLES = /^(filler|in|to|of|and|or|comma|stop|is|has|with|by|each|that|wh|them|their)$/;
export const isSmall = (token: Token): boolean =>
  token.kind === 'mark' ||
  (!isEverydayNoun(token) && keywordsFor(token.text).some(({ role }) => SMALL_ROLES.test(role)));

/** A table's exact name beats these, since "year", "value" and "order" are common names too. */
export function keywordCost({ role }: Keyword, text: string): number {
  if (role === 'filler') return text.length > 4 ? 0.3 : 0;
  if (role === 'rows' || role === 'everything') return 0.45;
  if (role === 'period' || role === 'verb') return 0.15;
  return role === 'sort' && /^order$/i.test(text) ? 0.15 : 0;
}

/** "Sales by region" is money, while "in Sales" and "Sales staff" may name a department. */
export function standsAsAmount(tokens: Token[], at: number, length: number): boolean {
  const [before, after] = [tokens[at - 1], tokens[at + length]];
  const isOneOf = (token: Token, roles: RegExp): boolean =>
    keywordsFor(token.text).some(({ role }) => roles.test(role));
  const narrows = /^(in|only|add|remove|not|is|or|and|comma|instead|without|compare|versus|named)$/;
  if (before && (isOneOf(before, narrows) || /^(about|than)$/.test(before.text))) return false;
  if (!after) return before !== undefined;
  return after.kind === 'number' || isOneOf(after, /^(by|each|in|of|period|top|them|compare)$/);
}

export function valueCost(tokens: Token[], text: string, at: number): number | undefined {
  const [first, last] = [tokens[0], tokens.at(-1)!];
  const isCapitalised = /^\p{Lu}/u.test(text) && (at > 0 || /^\p{Lu}{2}/u.test(text));
  if (tokens.length > LONGEST_VALUE || first.kind === 'mark') return undefined;
  if (last.kind === 'mark' && !/[.)+!]/.test(last.text)) return undefined;
  if (tokens.length === 1 && first.kind === 'number') return undefined;
  if (isCapitalised) return text === 'I' ? 0.5 : -0.05;
  if (tokens.every(isSmall) && text !== 'it' && text !== 'us') return undefined;
  return tokens.every(isGrammar) ? 0.6 : 0.12;
}

/** Whether a word that can usually be skipped must not be: "in the US", "available products". */
export function carriesMeaning(tokens: Token[], at: number, request: string): boolean {
  const [before, token, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const typed = request.slice(token.start, token.end);
  if (/^(US|IT|ME|OK|A)$/.test(typed) && at > 0 && /\p{Ll}/u.test(request)) return true;
  if (token.text === 'us') return /^(the|in|from|outside)$/.test(before?.text ?? 'the');
  if (token.text === 'value') return /^(stock|inventory)$/.test(before?.text ?? '');
  return token.text === 'available' && after !== undefined && !isGrammar(after);
}
