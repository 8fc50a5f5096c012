import { QueryError } from './query-error.js';

export interface Token {
  /** A `name` is quoted; a `word` is a keyword, a bare name or a number. */
  kind: 'word' | 'name' | 'text' | 'symbol';
  text: string;
  start: number;
  /** How many brackets are open around it. A bracket itself counts as outside. */
  depth: number;
}

// Each pattern has the groups: blank or comment, text, quoted name, word. Anything else is a
// symbol. An unclosed quote runs to the end, where the database will report it.
const WORD = String.raw`[\w\u0080-\uffff][\w$\u0080-\uffff]*`;
const TEXT = `'[^']*(?:''[^']*)*'?`;
const NAME = '"[^"]*(?:""[^"]*)*"?|`[^`]*(?:``[^`]*)*`?';
const SQLITE = String.raw`([ \t\n\f\r\ufeff]+|--[^\n]*|/\*[^]*?(?:\*/|$))|(${TEXT})|(${NAME}|\[[^\]]*\]?)|(${WORD})|[^]`;
const POSTGRES_TEXT = String.raw`[eE]'(?:[^'\\]|\\[^]|'')*'?|(?<tag>\$(?:[a-zA-Z_\u0080-\uffff][\w\u0080-\uffff]*)?\$)[^]*?(?:\k<tag>|$)`;
const STANDARD = String.raw`([ \t\n\f\r\ufeff]+|--[^\n\r]*|/\*[^]*?(?:\*/|$))|(${POSTGRES_TEXT}|${TEXT})|(${NAME})|(${WORD})|[^]`;

/** Splits SQL into tokens, without blanks and comments. */
export function tokenize(sql: string, dialect = 'SQLite'): Token[] {
  const isSqlite = /sqlite/i.test(dialect);
  const tokens: Token[] = [];
  let depth = 0;
  for (const match of sql.matchAll(new RegExp(isSqlite ? SQLITE : STANDARD, 'g'))) {
    const [text, blank, literal] = match;
    const [name, word] = match.slice(-2);
    // PostgreSQL nests comments and SQLite does not, so the two would read different queries.
    if (!isSqlite && blank?.startsWith('/*') && blank.includes('/*', 2)) {
      throw refusal('A comment may not hold another comment. Remove it.');
    }
    if (blank) continue;
    const kind = literal ? 'text' : name ? 'name' : word ? 'word' : 'symbol';
    if (text === ')') depth--;
    tokens.push({ kind, text, start: match.index, depth });
    if (text === '(') depth++;
  }
  return tokens;
}

/** The name that a word or a quoted name stands for. */
export function nameOf({ kind, text }: Token): string {
  if (kind === 'word') return text;
  const inner = text.slice(1, -1);
  return text[0] === '[' ? inner : inner.replaceAll(text[0] + text[0], text[0]);
}

/** The keyword that a token spells, in capitals, or '' if it is no bare word. */
export function keywordOf(token: Token | undefined): string {
  return token?.kind === 'word' ? token.text.toUpperCase() : '';
}

/** An error about the text of a query, raised before any row was read. */
export function refusal(message: string): QueryError {
  return new QueryError(message, { valueFree: true });
}

export const ONLY_QUERIES =
  'Only a query that reads is allowed: one SELECT, which may start with WITH or be a VALUES list.';

/**
 * The one query in `sql`, with no comment or semicolon around it, so that it can stand inside
 * brackets. Throws if the text is anything else.
 */
export function singleQuery(sql: string, dialect?: string): string {
  if (typeof sql !== 'string') throw refusal('The query must be a string of SQL.');
  if (sql.includes('\0')) throw refusal('The query holds a NUL character. Remove it.');
  const tokens = tokenize(sql, dialect);
  while (tokens.at(-1)?.text === ';') tokens.pop();
  const last = tokens.at(-1);
  if (!last) throw refusal('The query is empty. Write one SELECT.');
  const opening = keywordOf(tokens.find(({ text }) => text !== '('));
  if (!['SELECT', 'WITH', 'VALUES'].includes(opening)) throw refusal(ONLY_QUERIES);
  if (tokens.some(({ text }) => text === ';')) {
    throw refusal('Only one statement is allowed. Remove what follows the first semicolon.');
  }
  if (tokens.some(({ depth }) => depth < 0)) {
    throw refusal('The query has a syntax error: a ")" has no "(" before it.');
  }
  if (tokens.some(changesData)) throw refusal(ONLY_QUERIES);
  return sql.slice(tokens[0].start, last.start + last.text.length);
}

/** Spots the statement that follows WITH and its tables, when that statement writes. */
function changesData(token: Token, index: number, tokens: Token[]): boolean {
  if (token.depth > 0 || tokens[index - 1]?.text !== ')') return false;
  const isReplace = keywordOf(token) === 'REPLACE' && keywordOf(tokens[index + 1]) === 'INTO';
  return isReplace || ['INSERT', 'UPDATE', 'DELETE'].includes(keywordOf(token));
}
