import type { ColumnImportOptions } from '../options.js';
import type { ImportNote } from '../report.js';
import { DATE_ORDERS } from '../values/dates.js';
import { readText } from '../values/reading.js';
import type { ColumnWriter } from './column-writer.js';
import { counted, quoted } from './phrases.js';
import { fittingOrders, isMostlyNumbers, type Conventions, type Plan } from './plan.js';
import type { Tally } from './tally.js';

type Choices = [label: string, options: ColumnImportOptions][];
type AddNote = (kind: ImportNote['kind'], message: string, choices?: Choices) => void;

const AS_TEXT: Choices = [['Keep as text', { type: 'text' }]];
const MARKED_AS_TEXT = 'numbers that the file marks as text';
const FIRST = { dmy: 'day', mdy: 'month', ymd: 'year' };

/** A column once its cells are written. */
export interface WrittenColumn {
  name: string;
  plan: Plan;
  tally: Tally;
  writer: ColumnWriter;
  options: ColumnImportOptions;
}

function noteNumbers(column: WrittenColumn, conventions: Conventions, add: AddNote): void {
  const { plan, tally, options } = column;
  const { onlyPoint, onlyComma, eitherExample } = tally;
  const isSettled = options.decimal || onlyPoint + onlyComma > 0 || conventions.decimal;
  if (onlyPoint > 0 && onlyComma > 0) {
    add('mixed', 'has both decimal points and decimal commas. Both were read as decimal marks.');
  } else if (eitherExample && !isSettled) {
    const roles = ['decimals', 'thousands'];
    const [chosen, other] = eitherExample.includes(plan.decimal) ? roles : roles.reverse();
    add('ambiguous', `has numbers such as ${eitherExample}. The mark was read as ${chosen}.`, [
      [`Read as ${other}`, { decimal: plan.decimal === '.' ? ',' : '.' }],
    ]);
  }
  if (tally.percents > 0 && !options.percent) {
    add('ambiguous', 'has percentages. They were stored as fractions: 50% is 0.5.', [
      ['Store 50% as 50', { percent: 'number' }],
    ]);
  }
  if (tally.serials > tally.numbers / 2 && !options.type) {
    add('ambiguous', "may hold dates as Excel's day numbers. They stay numbers.", [
      ['Read as dates', { type: tally.pointDecimals ? 'datetime' : 'date' }],
    ]);
  }
  const isQuoted = conventions.isTyped && tally.natives === 0 && tally.numbers > 0;
  if ((tally.codes > 0 || isQuoted) && !options.type) {
    const what = isQuoted ? MARKED_AS_TEXT : 'leading zeros or very long numbers';
    add('ambiguous', `has ${what}. They were read as amounts.`, AS_TEXT);
  }
}

function noteDates({ plan, tally, writer, options }: WrittenColumn, add: AddNote): void {
  const { orderExample, unreadable } = tally;
  const orders = fittingOrders(tally);
  // Some dates can only be day-first and others only month-first.
  const isContradicted = Math.min(...unreadable) > 0;
  const isOpen = orders.includes('dmy') && orders.includes('mdy');
  if (orderExample && !options.dateOrder && (isOpen || isContradicted)) {
    const value = orderExample.reading.values[DATE_ORDERS.indexOf(plan.dateOrder)];
    const others = (isOpen ? orders : DATE_ORDERS.slice(0, 2)).filter(
      (it) => it !== plan.dateOrder,
    );
    add(
      'ambiguous',
      `was read with the ${FIRST[plan.dateOrder]} first: ${orderExample.text} is ${value}.`,
      others.map((dateOrder) => [`Read ${FIRST[dateOrder]} first`, { dateOrder }]),
    );
  }
  if (writer.hasDoubtfulYears) {
    add('ambiguous', 'has years of two digits. They were read as 1950 to 2049.', [
      ['Read as 1930 to 2029', { latestYear: 2029 }],
      ['Read as 1970 to 2069', { latestYear: 2069 }],
    ]);
  }
  if (tally.shifted > 0 && !options.type) {
    add('ambiguous', 'has times with an offset from UTC. They were converted to UTC.', AS_TEXT);
  }
}

function noteText({ tally, options }: WrittenColumn, add: AddNote): void {
  if (options.type) return;
  const asNumbers: Choices = [['Read as numbers', { type: 'real' }]];
  if (isMostlyNumbers(tally) && tally.currencies.size > 1) {
    const currencies = [...tally.currencies].join(', ');
    add('ambiguous', `has amounts in several currencies (${currencies}), kept as text.`, asNumbers);
  } else if (isMostlyNumbers(tally) && tally.codes === 0) {
    add('ambiguous', `has ${MARKED_AS_TEXT}. They stay text.`, asNumbers);
  } else if (tally.natives > 0 && tally.texts + tally.dates + tally.booleans > 0) {
    add('mixed', 'has values of several types. All were kept as text.');
  }
}

function noteMisfits({ plan, writer, options }: WrittenColumn, add: AddNote): void {
  const examples = [...writer.misfitExamples];
  const placeholders = examples.filter((text) => readText(text).kind === 'placeholder');
  const empties = placeholders.length > 0 ? placeholders : examples.length === 1 ? examples : [];
  const choices: Choices = [['Make the column text', { type: 'text' }]];
  if (empties.length > 0) {
    const missing = [...(options.missing ?? []), ...empties];
    choices.unshift([`Treat ${empties.map(quoted).join(', ')} as empty`, { missing }]);
  }
  const cells = counted(writer.misfits, 'cell');
  const shown = examples.slice(0, 3).map(quoted).join(', ');
  add('mixed', `is of type ${plan.type}, except for ${cells} kept as written: ${shown}.`, choices);
}

/** Says what was guessed about a column, and what did not fit. */
export function columnNotes(column: WrittenColumn, conventions: Conventions): ImportNote[] {
  const { name, plan, writer } = column;
  const notes: ImportNote[] = [];
  const add: AddNote = (kind, message, choices) => {
    const note: ImportNote = { kind, column: name, message: `${quoted(name)} ${message}` };
    if (choices) {
      note.alternatives = choices.map(([label, it]) => ({
        label,
        options: { columns: { [name]: it } },
      }));
    }
    notes.push(note);
  };
  if (plan.type === 'integer' || plan.type === 'real') noteNumbers(column, conventions, add);
  else if (plan.type.startsWith('date')) noteDates(column, add);
  else if (plan.type === 'text') noteText(column, add);
  if (writer.misfits > 0) noteMisfits(column, add);
  return notes;
}
