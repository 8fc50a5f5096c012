import type { ColumnSchema, Schema, TableSchema } from '../../database/schema.js';
import { lowerWords, singular } from './vocabulary/words.js';

const QUANTITY = /\b(revenue|sales|amount|total|quantity|units|profit|debit)\b/;
const MEASURE = /\b(salary|price|cost|score|rating|age|weight|population|budget)\b/;
/** The likeliest to divide rows into a few groups come first. */
const CATEGORIES = 'category type status segment genre country region department state city'.split(
  ' ',
);
const NOT_A_QUANTITY = /(\b(id|code|no|nr|year|zip|phone|key)|number|latitude|longitude)\b/;

/** A name as it would stand in a sentence: `hire_date` as "hire date", `Price (EUR)` as it is. */
function spoken(name: string): string {
  return /[^\p{L}\p{N}_]/u.test(name) ? name : lowerWords(name).join(' ');
}

function rowsOf({ name }: TableSchema): string {
  const words = spoken(name);
  // A file's name, such as "export 2024-01", is seldom a word for its rows.
  if (!/^[a-z]{3,}( [a-z]{3,})*$/.test(words)) return words;
  if (/(s|data|staff|people|ing)$/.test(words) || singular(words) !== words) return words;
  return words.replace(/([^aeiou])y$/, '$1ie').replace(/(x|ch|sh)$/, '$1e') + 's';
}

/** The columns of a table that are worth a question. */
function partsOf(table: TableSchema) {
  const keys = [...table.primaryKey, ...table.foreignKeys.flatMap(({ columns }) => columns)];
  const words = ({ name }: ColumnSchema): string => lowerWords(name).join(' ');
  const columns = table.columns.filter(
    (one) => !keys.includes(one.name) && /\p{L}/u.test(one.name),
  );
  const numbers = columns.filter(
    (one) => /integer|real/.test(one.type) && !NOT_A_QUANTITY.test(words(one)),
  );
  const texts = columns.filter(({ type }) => type === 'text');
  const find = (among: ColumnSchema[], pattern: RegExp) =>
    among.findLast((one) => pattern.test(words(one)));
  const measure =
    find(numbers, QUANTITY) ??
    find(numbers, MEASURE) ??
    numbers.find(({ type }) => type === 'real') ??
    numbers[0];
  // In a table of countries, each country is a group of one.
  const kinds = CATEGORIES.filter((kind) => kind !== singular(table.name.toLowerCase()));
  const [named] = kinds.flatMap((kind) =>
    texts.filter((one) => lowerWords(one.name).includes(kind)),
  );
  const category = named ?? (keys.length === 0 ? texts[0] : undefined);
  return {
    table,
    rows: rowsOf(table),
    measure: measure && spoken(measure.name),
    addsUp: measure !== undefined && QUANTITY.test(words(measure)),
    category: category && spoken(category.name),
    isNamed: texts.some((one) => /\b(name|title)$/.test(words(one))),
    hasDate: columns.some(
      (one) => /^date/.test(one.type) && !/update|modified|birth/.test(words(one)),
    ),
  };
}

/** Three to five requests that suit a schema, hold no cell value, and that the offline reader answers. */
export function suggestRequests(schema: Schema, { charts }: { charts: boolean }): string[] {
  const filled = schema.tables.filter(({ rowCount }) => rowCount !== 0);
  const stored = filled.filter(({ kind }) => kind === 'table');
  const worth = (one: ReturnType<typeof partsOf>): number =>
    [one.measure, one.addsUp, one.category, one.hasDate].filter(Boolean).length;
  const candidates = [stored, filled, schema.tables].find((tables) => tables.length > 0) ?? [];
  const parts = candidates.map(partsOf).sort((a, b) => worth(b) - worth(a));
  const [main] = parts;
  if (!main) return [];
  const isAlone = schema.tables.length === 1;
  const summary = parts.find((one) => one.measure && one.category);
  const others = parts.filter((one) => one !== summary);
  const size = ({ table }: typeof main): number => table.rowCount ?? 0;
  const counted =
    others.toSorted((a, b) => size(b) - size(a)).find((one) => one.category) ?? summary;
  const measured = others.filter((one) => one.measure);
  const ranked = measured.find((one) => one.isNamed) ?? measured[0] ?? summary;
  const dated = parts.find((one) => one.hasDate);
  // Where several tables share column names, the table's name says which is meant.
  const total = (one: typeof main): string => {
    const word = one.addsUp ? 'total ' : 'average ';
    const isSaid = lowerWords(one.measure!).includes(word.trim());
    return `${isSaid ? '' : word}${one.measure}${isAlone ? '' : ` of ${one.rows}`}`;
  };
  const rows = (one: typeof main): string =>
    isAlone && !/^[a-z]+s$/i.test(one.table.name) ? 'rows' : one.rows;
  const trend = dated && `${dated.addsUp ? total(dated) : `number of ${rows(dated)}`} by month`;
  const split = counted && `number of ${rows(counted)} by ${counted.category}`;
  const requests = [
    summary && `${total(summary)} by ${summary.category}`,
    ranked && `top 10 ${rows(ranked)} by ${ranked.measure}`,
    split && (charts ? `bar chart of the ${split}` : split),
    trend && (charts ? `plot the ${trend}` : trend),
  ].filter((request): request is string => Boolean(request));
  const basics = [
    `show all ${rows(main)}`,
    `how many ${rows(main)} are there?`,
    `show the first 20 ${rows(main)}`,
  ];
  const chosen = [...requests, ...basics].slice(0, Math.max(3, requests.length));
  return chosen.map((request) => request[0].toUpperCase() + request.slice(1));
}
