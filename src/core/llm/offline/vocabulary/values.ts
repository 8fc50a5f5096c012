// Finds the columns that hold some typed words. Stored text is compared here and goes no further:
// a `Literal` holds only what the person typed, since the conversation may later reach a model.
import type { DatabaseProvider } from '../../../database/provider.js';
import { quoteText } from '../../../database/sql-text.js';
import { caseForms, isSqlite, likeSql } from '../sql/dialect.js';
import { storedSql } from '../sql/expressions.js';
import { mentions, type Column, type Table } from './catalog.js';
import { placesFor } from './places.js';
import { tryQuery } from './read-schema.js';
import { singular } from './words.js';

export interface Literal {
  text: string;
  /** What it takes for the typed text to match: nothing, or ignoring case, padding or the rest. */
  match: 'exact' | 'case' | 'padded' | 'part';
}

export interface Hit {
  column: Column;
  literal: Literal;
}

/** How many rows of each table are read before any table is read to its end. */
const FIRST_ROWS = 10_000;
const COLUMNS_PER_QUERY = 100;
const MOST_NAME_COLUMNS = 12;
const STRICTNESS = ['exact', 'case', 'padded', 'part'];
const SEXES = new Map([
  ['female', 'F'],
  ['woman', 'F'],
  ['male', 'M'],
  ['man', 'M'],
]);

const PLACE_WORDS = ['country', 'nation', 'nationality', 'continent', 'region'];

/** The forms in which typed text may be stored: "mugs" as "mug", "Asian" as "Asia". */
function formsIn(column: Column, text: string): string[] {
  const forms = [text, text.replace(/\p{L}+$/u, singular), `${text}s`];
  const initial = mentions(column, 'sex', 'gender') && SEXES.get(singular(text.toLowerCase()));
  if (initial) forms.push(initial);
  if (mentions(column, ...PLACE_WORDS)) forms.push(...placesFor(text));
  return [...new Set(forms)];
}

/** The values that one request mentions. Each search adds to what earlier ones found. */
export class ValueFinder {
  readonly #hits = new Map<string, Hit[]>();

  constructor(
    private readonly database: DatabaseProvider,
    private readonly signal?: AbortSignal,
  ) {}

  hitsFor(text: string): Hit[] {
    return this.#hits.get(text) ?? [];
  }

  /** Looks for whole values in the first rows of each table. */
  async searchFirstRows(tables: Table[], texts: string[]): Promise<void> {
    for (const table of tables) await this.#search(table, texts, true);
  }

  /** Reads each larger table once, up to the first row that holds one of the texts. */
  async searchAllRows(tables: Table[], texts: string[]): Promise<void> {
    for (const table of tables) {
      if ((table.rowCount ?? Infinity) > FIRST_ROWS) await this.#search(table, texts, false);
    }
  }

  /** Looks for whole words inside names, as "Smith" is in "Ann Smith". */
  async searchInsideTitles(tables: Table[], texts: string[]): Promise<void> {
    const { dialect } = this.database;
    const isName = (column: Column): boolean =>
      column === column.table.title ||
      mentions(column, 'name', 'title') ||
      (!column.table.title && column.table.links.length === 0);
    for (const column of tables.flatMap(textColumns).filter(isName).slice(0, MOST_NAME_COLUMNS)) {
      const rows = `SELECT ${storedSql(column, 't')} AS v FROM ${column.table.source} AS t`;
      for (const text of texts) {
        const forms = [...new Set([text, text.replace(/\p{L}+$/u, singular)])];
        for (const form of forms) {
          const test = likeSql(`' ' || v || ' '`, ` ${form} `, 'anywhere', dialect);
          const sql = `SELECT 1 AS hit FROM (${rows} LIMIT ${FIRST_ROWS}) AS s WHERE ${test} LIMIT 1`;
          const found = await tryQuery(this.database, sql, this.signal);
          if (found.length === 0) continue;
          this.#add(text, { column, literal: { text: form, match: 'part' } });
          break;
        }
      }
    }
  }

  async #search(table: Table, texts: string[], isFirstRows: boolean): Promise<void> {
    // Putting full names together is slow, and only text with a space can match one.
    const all = textColumns(table);
    const hasSpace = texts.some((text) => text.includes(' '));
    const wanted = all.filter((column) => hasSpace || column.derived?.kind !== 'full-name');
    for (let start = 0; texts.length > 0 && start < wanted.length; start += COLUMNS_PER_QUERY) {
      const columns = wanted.slice(start, start + COLUMNS_PER_QUERY);
      const sql = this.#searchSql(columns, texts, isFirstRows);
      for (const row of await tryQuery(this.database, sql, this.signal)) {
        columns.forEach((column, index) => this.#note(column, row[`c${index}`], texts));
      }
    }
  }

  #searchSql(columns: Column[], texts: string[], isFirstRows: boolean): string {
    const tests = columns.map((column, index) => {
      const forms = texts.flatMap((text) => formsIn(column, text));
      const cell = isFirstRows ? `TRIM(c${index})` : `c${index}`;
      if (!isSqlite(this.database.dialect)) {
        const list = forms.map((form) => quoteText(form.toLowerCase()));
        return `LOWER(CAST(${cell} AS TEXT)) IN (${list.join(', ')})`;
      }
      const list = [...new Set(forms.flatMap(caseForms))].map(quoteText);
      return `${cell} COLLATE NOCASE IN (${list.join(', ')})`;
    });
    const cells = columns.map((column, index) => `${storedSql(column, 't')} AS c${index}`);
    const rows = `SELECT ${cells.join(', ')} FROM ${columns[0].table.source} AS t`;
    if (!isFirstRows) return `SELECT * FROM (${rows}) AS s WHERE ${tests.join(' OR ')} LIMIT 1`;
    const found = tests.map((test, index) => `CASE WHEN ${test} THEN c${index} END AS c${index}`);
    return `SELECT DISTINCT ${found.join(', ')} FROM (${rows} LIMIT ${FIRST_ROWS}) AS s`;
  }

  #note(column: Column, stored: unknown, texts: string[]): void {
    if (typeof stored !== 'string') return;
    const folded = stored.trim().toLowerCase();
    for (const text of texts) {
      const form = formsIn(column, text).find((one) => one.toLowerCase() === folded);
      if (form === undefined) continue;
      const loose = stored === stored.trim() ? 'case' : 'padded';
      this.#add(text, {
        column,
        literal: { text: form, match: form === stored ? 'exact' : loose },
      });
    }
  }

  #add(text: string, hit: Hit): void {
    const hits = this.hitsFor(text);
    const known = hits.find(({ column }) => column === hit.column);
    const rank = ({ literal }: Hit): number => STRICTNESS.indexOf(literal.match);
    if (!known) this.#hits.set(text, [...hits, hit]);
    else if (known.literal.text !== hit.literal.text) {
      if (hit.literal.text === text) known.literal = hit.literal;
    } else if (rank(hit) > rank(known)) known.literal = hit.literal;
  }
}

function textColumns(table: Table): Column[] {
  const isStored = ({ derived }: Column): boolean => !derived || derived.kind === 'full-name';
  const isWords = ({ kind, isText }: Column): boolean => isText && /text|flag/.test(kind);
  return table.columns.filter((column) => isWords(column) && isStored(column));
}
