// From a request to a query: cut it into terms, look values up, and take the first reading that
// accounts for every word.
import type { ChartSpec } from '../../controllers/chart/spec.js';
import type { DatabaseProvider } from '../../database/provider.js';
import type { Current } from './follow-up/current.js';
import { isFollowUp, refine } from './follow-up/refine.js';
import { bind, distance } from './grammar/bind.js';
import { readClauses } from './grammar/clauses.js';
import type { Framing } from './grammar/framing.js';
import { wordingsOf } from './grammar/idioms.js';
import { Sentence, type Term } from './grammar/terms.js';
import { chartSpecFor, titleFor } from './plan/chart-spec.js';
import { planText } from './plan/describe.js';
import { refuseDoubtful } from './plan/doubts.js';
import { makePlan } from './plan/make-plan.js';
import { listed, quoted, Refusal } from './refusal.js';
import { buildQuery } from './sql/build.js';
import { printQuery } from './sql/query.js';
import type { Table } from './vocabulary/catalog.js';
import { likelyMeant } from './vocabulary/spelling.js';
import { ValueFinder } from './vocabulary/values.js';

export interface Question {
  database: DatabaseProvider;
  tables: Table[];
  framing: Framing;
  /** The answer is going to be drawn. */
  isChart: boolean;
  /** What a follow-up would change. */
  current?: Current;
  signal?: AbortSignal;
}

export type Answer = { query: string } & (
  | { kind: 'new'; text: string; title: string; spec?: ChartSpec; isFigure: boolean }
  | { kind: 'follow-up'; done: string[]; hasSameColumns: boolean }
);

const MOST_TABLES_SEARCHED = 24;
const MOST_TABLES_SCANNED = 4;
const ARITHMETIC = /\b(percent(age)?|share|proportion|ratio|growth|difference|increase)\b|%/i;

/** Runs of words that are neither grammar, names nor values. */
function unknownPhrases(terms: Term[]): string[] {
  const phrases: string[] = [];
  terms.forEach((term, at) => {
    if (term.role !== 'unknown' || terms[at - 1]?.role === 'like') return;
    phrases.push(
      terms[at - 1]?.role === 'unknown' && phrases.length > 0
        ? `${phrases.pop()} ${term.text}`
        : term.text,
    );
  });
  return phrases;
}

function answerNew(terms: Term[], question: Question): Answer {
  const { database, tables, framing, isChart } = question;
  const bound = bind(terms, tables);
  const reading = readClauses(bound, isChart);
  if (reading.commands.length > 0) throw new Refusal('There is no view to change yet.');
  if (reading.edit === 'remove' && reading.conditions.length === 0) {
    throw new Refusal('I only read data, and no view has such a column to hide.');
  }
  // These charts work from the rows themselves.
  const isRaw =
    framing.type === 'boxplot' || (framing.type === 'scatter' && reading.groups.length === 0);
  const plan = makePlan(reading, isChart ? (isRaw ? 'raw' : 'summed') : undefined);
  refuseDoubtful(plan, bound.terms);
  const query = printQuery(buildQuery(plan, database.dialect));
  const spec = isChart ? chartSpecFor(plan, framing) : undefined;
  const isFigure = plan.groups?.length === 0 && plan.outputs.length === 1;
  return { kind: 'new', query, text: planText(plan), title: titleFor(plan), spec, isFigure };
}

function answerFollowUp(
  terms: Term[],
  { database, tables }: Question,
  current: Current,
): Answer | undefined {
  const reading = readClauses(bind(terms, tables, [...current.tables, current.result]), false);
  if (!isFollowUp(reading, current)) return undefined;
  try {
    const { query, done } = refine(current, reading, database.dialect);
    const [before, after] = [current.query, query].map(({ select }) => JSON.stringify(select));
    return { kind: 'follow-up', query: printQuery(query), done, hasSameColumns: before === after };
  } catch (error) {
    // "Top 5 by salary" makes sense whatever the view shows.
    if (error instanceof Refusal && reading.rank && !reading.edit) return undefined;
    throw error;
  }
}

function withoutResult(terms: Term[], { tables }: Question): Term[] {
  return terms.map((term) => {
    if (term.role !== 'name') return term;
    const columns = term.match.columns.filter(({ column }) => tables.includes(column.table));
    return { ...term, match: { ...term.match, columns } };
  });
}

/** The first reading that works, or why the likeliest one does not. */
function firstAnswer(readings: Term[][], question: Question): Answer | Refusal {
  const { current } = question;
  let refusal: Refusal | undefined;
  const attempt = (read: () => Answer | undefined): Answer | Refusal | undefined => {
    try {
      return read();
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  };
  for (const terms of readings) {
    const followUp = current && attempt(() => answerFollowUp(terms, question, current));
    const isSettled = followUp && !(followUp instanceof Refusal && !mayFollowUp(terms));
    const outcome = isSettled
      ? followUp
      : attempt(() => answerNew(withoutResult(terms, question), question))!;
    if (!(outcome instanceof Refusal)) return outcome;
    // A word with two good meanings must not be settled by a third, far-fetched one.
    if (outcome.isFinal) return outcome;
    refusal ??= outcome;
  }
  return refusal ?? new Refusal('I found no table or column in that request.');
}

function mayFollowUp(terms: Term[]): boolean {
  const opensAnew = /^(wh|list|name|count|aggregate)$/.test(terms[0]?.role ?? '');
  const pointsBack = terms.some(({ role }) => /^(add|instead|only)$/.test(role));
  return pointsBack || !opensAnew;
}

/** The tables that could hold the request's values, nearest first. */
function tablesToSearch(terms: Term[], { tables, current }: Question): Table[] {
  const { focus } = bind(terms, tables);
  const near = [...new Set([...focus, ...(current?.tables ?? [])])];
  const others = tables.filter((table) => !table.isView && !near.includes(table));
  const ranked = others.map((table) => ({
    table,
    cost: near.length > 0 ? distance(near, table) : 0,
  }));
  const sorted = ranked.sort((a, b) => a.cost - b.cost).map(({ table }) => table);
  return [...near, ...sorted].filter(({ name }) => name !== '').slice(0, MOST_TABLES_SEARCHED);
}

function unmatched(phrases: string[], { tables, framing }: Question): Refusal {
  if (/\d+[/.]\d+[/.]\d+/.test(framing.rest)) {
    return new Refusal('Please write dates as 2024-03-31, or as 31 March 2024.');
  }
  if (phrases.some((phrase) => ARITHMETIC.test(phrase))) {
    return new Refusal("I can't work out percentages, ratios or changes over time.");
  }
  const words = listed([...new Set(phrases)].slice(0, 4).map(quoted), 'or');
  const meant = phrases.flatMap((phrase) => likelyMeant(tables, phrase) ?? []).map(quoted);
  const hint = meant.length > 0 ? ` Did you mean ${listed(meant)}?` : '';
  return new Refusal(`I couldn't match ${words} to a table, a column or a value.${hint}`);
}

async function answerTo(question: Question): Promise<Answer | Refusal> {
  const { database, tables, framing, current, signal } = question;
  const known = [...new Set([...tables, ...(current ? [...current.tables, current.result] : [])])];
  const sentence = new Sentence(framing.rest, known, new Date());
  const finder = new ValueFinder(database, signal);
  const read = (): Term[][] => sentence.readings((text) => finder.hitsFor(text));
  const unknown = (): string[] => unknownPhrases(read()[0]);
  const searched = tablesToSearch(withoutResult(read()[0], question), question);
  const unexplained = (): string[] => {
    const quotes = read()[0].filter((term) => term.role === 'value' && term.hits.length === 0);
    const words = [
      ...unknown().flatMap((phrase) => phrase.split(' ')),
      ...quotes.map(({ text }) => text),
    ];
    return sentence.possibleValues.filter((text) => words.some((word) => text.includes(word)));
  };

  await finder.searchFirstRows(searched, sentence.possibleValues);
  // Each pass stops at its first find, so a request with two rare values needs two.
  for (let left = Infinity, texts = unexplained(); texts.length > 0 && texts.length < left;) {
    await finder.searchAllRows(searched.slice(0, MOST_TABLES_SCANNED), texts);
    [left, texts] = [texts.length, unexplained()];
  }
  await finder.searchInsideTitles(searched.slice(0, MOST_TABLES_SCANNED), unknown().slice(0, 3));

  const outcome = firstAnswer(read(), question);
  if (!(outcome instanceof Refusal)) return outcome;
  return outcome.isFinal || unknown().length === 0 ? outcome : unmatched(unknown(), question);
}

/** Throws a `Refusal` if the request cannot be read. It speaks of the words that were typed. */
export async function interpret(question: Question): Promise<Answer> {
  const { framing } = question;
  let refusal: Refusal | undefined;
  for (const rest of wordingsOf(framing.rest)) {
    const outcome = await answerTo({ ...question, framing: { ...framing, rest } });
    if (!(outcome instanceof Refusal)) return outcome;
    if (rest === framing.rest) refusal = outcome;
  }
  throw refusal;
}
