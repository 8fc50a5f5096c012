// Lets through one query that reads, and nothing else. Even compiling a PRAGMA takes effect, so
// the text is judged by its tokens before SQLite sees any of it. `query_only` is the backstop.
import {
  nameOf,
  ONLY_QUERIES,
  refusal,
  singleQuery,
  tokenize,
  type Token,
} from '../../core/database/sql-tokens.js';
import { SqliteError, type Statement } from '../sqlite/statement.js';
import type { Catalog } from '../storage/catalog.js';

export interface CheckedQuery {
  /** One SELECT, which can stand inside brackets. */
  sql: string;
  /** It, compiled. The receiver closes it. */
  statement: Statement;
  /** The column names, as the query spelled them. */
  names: string[];
}

const MAX_LENGTH = 1_000_000;

/** SQLite reads a double-quoted word that names nothing as text. In backticks it is an error. */
function withStrictNames(sql: string, tokens: Token[]): string {
  let strict = '';
  let copied = 0;
  for (const token of tokens) {
    if (token.text[0] !== '"') continue;
    strict += `${sql.slice(copied, token.start)} \`${nameOf(token).replaceAll('`', '``')}\` `;
    copied = token.start + token.text.length;
  }
  return strict + sql.slice(copied);
}

function compile(written: string, tokens: Token[], { connection }: Catalog): CheckedQuery {
  const original = connection.prepare(written);
  const { names } = original;
  original.close();
  const sql = withStrictNames(written, tokens);
  const statement = connection.prepare(sql);
  // Only a query can be a subquery, so SQLite's own grammar has the last word.
  if (connection.succeeds(() => connection.prepare(`SELECT 1 FROM (\n${sql}\n)`).close())) {
    return { sql, statement, names };
  }
  statement.close();
  throw refusal(ONLY_QUERIES);
}

/** Compiles a model's query, or throws. It reads no row, so its errors can quote no cell. */
export function checkQuery(text: string, catalog: Catalog): CheckedQuery {
  if (text?.length > MAX_LENGTH) throw refusal('The query is longer than a million characters.');
  const written = singleQuery(text);
  const tokens = tokenize(written);
  if (tokens.some(({ kind, text }) => kind === 'symbol' && '?:@$#'.includes(text))) {
    throw refusal(
      'The query has a parameter or a "::" cast, and neither works here. Write values into the ' +
        'query, use CAST(x AS type), and put double quotes around a name with ? : @ $ or # in it.',
    );
  }
  try {
    return compile(written, tokens, catalog);
  } catch (error) {
    if (!(error instanceof SqliteError)) throw error;
    throw refusal(error.message);
  }
}
