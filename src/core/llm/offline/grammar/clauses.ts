// Reads a request from left to right. Every term must be taken by a rule, or nothing is done.
import { quoted, Refusal } from '../refusal.js';
import type { Bound } from './bind.js';
import { readCondition } from './conditions.js';
import { Cursor } from './cursor.js';
import { readGrouping } from './grouping.js';
import { readLimit, readRank, readSort } from './ordering.js';
import { readColumnOutput, readHeading, readTable } from './outputs.js';
import type { Reading } from './reading.js';
import type { Role, Term } from './terms.js';
import { readAggregateOutput, readCountOutput } from './totals.js';

/** In order of precedence. */
const RULES = [
  readSort,
  readHeading,
  readLimit,
  readGrouping,
  readCondition,
  readCountOutput,
  readAggregateOutput,
  readRank,
  readColumnOutput,
  readTable,
];

const JOINTS = new Set<Role>([
  'is',
  'in',
  'to',
  'of',
  'them',
  'and',
  'comma',
  'or',
  'both',
  'not',
  'without',
  'with',
  'by',
  'each',
]);

/** Takes one of the small words that stand between clauses. */
function readJoint(cursor: Cursor, { role }: Term): boolean {
  const { reading } = cursor;
  const isOpening = cursor.at === 0 || /stop|comma|and/.test(cursor.peek(-1)!.role);
  // "Where is…" and "when was…" ask for a column that they do not name.
  if (
    role === 'that' &&
    cursor.at === 0 &&
    /^(is|has|table|value)$/.test(cursor.peek(1)?.role ?? '') &&
    !reading.focus.some(({ name }) => name === '')
  )
    return false;
  if (role === 'instead' && cursor.peek(1)?.role === 'of') return false;
  const isAsking = role === 'wh' && (isOpening || reading.outputs.length === 0);
  if (isAsking || role === 'ask' || role === 'list') {
    if (isAsking && reading.outputs.length === 0) reading.isQuestion = true;
    if (role === 'list') reading.isListing = true;
    cursor.isRestricting = false;
    cursor.lead.push('ask');
    return true;
  }
  if (role === 'wh' || role === 'that' || role === 'has' || role === 'verb') {
    cursor.isRestricting = true;
  } else if (role === 'stop' || (role === 'their' && cursor.led('and', 'with', 'comma'))) {
    cursor.isRestricting = false;
  } else if (role === 'only' || role === 'add' || role === 'remove' || role === 'instead') {
    if (reading.outputs.length === 0 || role === 'instead' || !cursor.peek(1))
      reading.edit ??= role;
    else if (role === 'remove') cursor.lead.push('not');
    if (role === 'add') cursor.isRestricting = false;
  } else if (role === 'reverse' || role === 'unfilter' || role === 'unlimit') {
    reading.commands.push(role);
  } else if (role === 'distinct') {
    reading.isDistinct = true;
  } else if (role === 'everything') {
    reading.wantsEverything = true;
  } else if (role === 'versus') {
    cursor.lead.push('and');
  } else if (role === 'spread') {
    reading.isSpread = true;
  } else if (
    role === 'and' &&
    cursor.at === 0 &&
    /^(by|value|column)$/.test(cursor.peek(1)?.role ?? '')
  ) {
    reading.edit = 'add';
  } else if (role !== 'their' && !JOINTS.has(role)) {
    return false;
  }
  if (
    (role === 'them' || role === 'their') &&
    !reading.subject &&
    (role === 'them' || reading.outputs.length === 0)
  )
    reading.refersBack = true;
  if (role === 'and' && cursor.peek(-1)?.role === 'comma')
    cursor.listStart = reading.outputs.length;
  cursor.lead.push(role === 'wh' ? 'that' : role);
  return true;
}

function tryRules(cursor: Cursor): boolean {
  const { reading } = cursor;
  const changesMeaning = cursor.led('not', 'without', 'or');
  for (const rule of RULES) {
    const { subject, named, conditions, groups, limit } = reading;
    const before = {
      subject,
      limit,
      named: [...named],
      conditions: [...conditions],
      groups: [...groups],
    };
    const { at } = cursor;
    if (cursor.attempt(() => rule(cursor))) {
      const isHeeded = reading.conditions.length > before.conditions.length;
      if (!changesMeaning || isHeeded) return true;
      // "without the email column" takes it away from what is shown.
      if (rule === readColumnOutput && reading.edit === 'remove') return true;
      cursor.at = at;
      throw cursor.stuck();
    }
    Object.assign(reading, before);
  }
  return false;
}

/** A verb such as "use" or "sold" is accounted for only if it links two things. */
function checkVerbs({ terms, reading }: Cursor): void {
  const verb = terms.find(({ role }) => role === 'verb');
  const { conditions, groups, outputs, named, rank } = reading;
  const links = conditions.length + groups.length + (rank ? 1 : 0);
  // In "what did Ann buy", only the verb says what to show.
  const isUnnamed = outputs.length === 0 && /^what$/i.test(terms[0]?.text ?? '');
  if (verb && (isUnnamed || (links === 0 && named.length < 2 && outputs.length < 2))) {
    throw new Refusal(`I can't tell what ${quoted(verb.text)} means for this data.`);
  }
}

export function readClauses(bound: Bound, isChart: boolean): Reading {
  const cursor = new Cursor(bound, isChart);
  for (let term = cursor.peek(); term; term = cursor.peek()) {
    if (tryRules(cursor)) cursor.lead = [];
    else if (readJoint(cursor, term)) cursor.at++;
    else throw cursor.stuck();
  }
  if (cursor.led('not', 'without', 'or', 'by')) throw cursor.stuck();
  checkVerbs(cursor);
  cursor.reading.opensWithDenial = /^(not|without)$/.test(cursor.terms[0]?.role ?? '');
  // "Split by status" divides the groups that there are.
  if (/^(split|break)/i.test(cursor.terms[0]?.text ?? '') && cursor.terms[0].role === 'by')
    cursor.reading.edit ??= 'add';
  cursor.reading.isComparison ||= cursor.terms.some(({ role, text }) => {
    return role === 'versus' || (role === 'ask' && /^compare$/i.test(text));
  });
  return cursor.reading;
}
