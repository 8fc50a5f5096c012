// Which tables and columns some typed words can stand for. A cost of 0 is the exact name.
import { isAdditive, isPeople, stemsOf, type Column, type Table } from './catalog.js';
import { INCIDENTAL, synonymCost } from './concepts.js';
import { lowerWords, singular, stem } from './words.js';

export interface NameMatch {
  tables: { table: Table; cost: number }[];
  columns: { column: Column; cost: number }[];
}

const MOST_COST = 1;
const NAME = stem('name');
const TITLE = stem('title');
const DEALINGS = ['transaction', 'payment', 'purchase'].map(stem);
const TEXT = ['name', 'code', 'number'].map(stem);
const TIME = ['date', 'time'].map(stem);

function wordCost(typed: string, own: string, isPart: boolean): number | undefined {
  if (typed === own) return 0;
  // Parts of long names get shortened: `prod_name`, `acc_id`.
  const isShortened = isPart && own.length >= 3 && typed.length >= own.length + 3;
  return synonymCost(typed, own) ?? (isShortened && typed.startsWith(own) ? 0.35 : undefined);
}

/** Pairs each typed word with a word of the name, in any order. */
function pair(typed: string[], own: string[]): { cost: number; missing: string[] } | undefined {
  const missing = [...own];
  let cost = 0;
  for (const word of typed) {
    if (word === 'of' && !missing.includes(word)) continue;
    const costs = missing.map((other) => wordCost(word, other, own.length > 1) ?? Infinity);
    const least = Math.min(...costs);
    if (least === Infinity) return undefined;
    missing.splice(costs.indexOf(least), 1);
    cost += least;
  }
  return { cost, missing };
}

function columnCost(typed: string[], column: Column): number {
  const { stems, asides, table } = column;
  if (typed.length > stems.length + 3) return Infinity;
  if (typed.join('') === stems.join('')) return 0;
  if (typed.length === 1 && typed[0] === NAME && column === table.title) return 0.03;
  if (
    typed.join() === 'id' &&
    table.key.length === 1 &&
    table.key[0] === column &&
    stems.includes('id')
  )
    return 0.03;
  // A song's title is its name, but a person's is not.
  const isWork = column === table.title && !column.derived && !isPeople(table);
  if (typed.join() === TITLE && isWork && !stems.includes(TITLE)) return 0.4;
  const paired = pair(typed, stems);
  if (!paired) {
    // "region name" and "date created" only add what kind of column it is.
    const kinds =
      column.kind === 'date' ? TIME : column.kind === 'text' && !column.isKey ? TEXT : [];
    const rest = typed.filter((word, at) => !kinds.includes(word) || (at === 0 && kinds === TEXT));
    return rest.length > 0 && rest.length < typed.length
      ? columnCost(rest, column) + 0.3
      : Infinity;
  }
  const omission = (word: string): number => {
    if (asides.includes(word) || table.stems.includes(word)) return 0.05;
    if (INCIDENTAL.has(word)) return 0.15;
    if (word === 'id') return 0.3;
    // The last word says what the thing is: an `order_status` is a status, and no order.
    return word === stems.at(-1) ? 0.55 : 0.35;
  };
  const cost = paired.missing.reduce((sum, word) => sum + omission(word), paired.cost + 0.01);
  // However long its name, a file's `Invoice Net Line Amount` is an amount.
  const isAmount =
    table.key.length === 0 && isAdditive(column) && !paired.missing.includes(stems.at(-1)!);
  return isAmount ? Math.min(cost, 0.9) : cost;
}

/** A file with an `Order Date`, and no `Order ID` that repeats, has an order in each row. */
function namesRows(typed: string[], table: Table): boolean {
  const about = table.columns.filter(({ stems }) => stems[0] === typed[0]);
  const isDated = about.some(({ kind, stems }) => kind === 'date' && stems.length === 2);
  if (typed.length > 1 || table.key.length > 0) return false;
  const id = about.find((one) => one.isKey);
  if (id) return id === table.rowId && id.stems.length === 2;
  const isLedger =
    table.links.length === 0 &&
    table.columns.some(isAdditive) &&
    table.columns.some(({ kind }) => kind === 'date');
  return isDated || (isLedger && DEALINGS.includes(typed[0]));
}

function tableCost(typed: string[], table: Table): number {
  const penalty = table.isView ? 0.1 : 0;
  if (typed.join('') === table.stems.join('')) return penalty;
  const paired = typed.includes('of') ? undefined : pair(typed, table.stems);
  // A view's name is often a report's title, which other words do not mean.
  if (table.isView && paired?.cost) return Infinity;
  if (!paired) return namesRows(typed, table) ? 0.2 : Infinity;
  const isPadding = (word: string): boolean => /^(\d+|data|ref|tbl|list|export|all)$/.test(word);
  const omission = (word: string): number => {
    if (isPadding(word)) return 0.05;
    return word === table.stems.at(-1) ? 0.6 : 0.3;
  };
  return paired.missing.reduce((sum, word) => sum + omission(word), paired.cost + penalty);
}

/** Whether a word is what the rows of a table do, as inspectors inspect. */
export function isTradeOf(tables: readonly Table[], word: string): boolean {
  const doers = ['er', 'or', 'ment', 'ion'].map((ending) => stem(word) + ending);
  return word.length > 3 && tables.some(({ stems }) => doers.includes(stems.at(-1) ?? ''));
}

/** `text` is the words as typed. */
export function matchName(tables: readonly Table[], text: string): NameMatch {
  const typed = stemsOf(text);
  const match: NameMatch = { tables: [], columns: [] };
  if (typed.length === 0) return match;
  // Stems make "rating" and "rate" alike, so the very word comes first.
  const spelling = lowerWords(text).join('');
  const isThingsWord = singular(spelling) !== spelling && !/(date|time|day)s$/.test(spelling);
  // "ids of orders" is a phrase about orders, and no way to say `order_id`.
  const owner = typed.includes('of') ? typed.slice(typed.indexOf('of') + 1) : [];
  const isPhrase = owner.length > 0 && tables.some((table) => tableCost(owner, table) < 0.35);
  for (const table of tables) {
    const cost = tableCost(typed, table);
    if (cost < MOST_COST) match.tables.push({ table, cost });
    for (const column of table.columns) {
      const cost = columnCost(typed, column);
      // "Orders" are no `order_date`, though "ordered" is.
      const isThings = column.kind === 'date' && cost > 0.1 && isThingsWord;
      if (cost >= MOST_COST || isThings || (isPhrase && cost > 0)) continue;
      const isSpelt = cost === 0 && lowerWords(column.name).join('') === spelling;
      const isVerbatim = column.name.toLowerCase() === text.toLowerCase();
      match.columns.push({ column, cost: isSpelt ? (isVerbatim ? 0 : 0.01) : cost + 0.02 });
    }
  }
  match.tables.sort((a, b) => a.cost - b.cost);
  match.columns.sort((a, b) => a.cost - b.cost);
  return match;
}
