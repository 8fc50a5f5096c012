// Conditions that name a stored value or a piece of text.
import { columnField, sameField, type Condition } from '../plan/plan.js';
import { mentions, newColumn } from '../vocabulary/catalog.js';
import { parentLink } from '../vocabulary/links.js';
import type { Hit } from '../vocabulary/values.js';
import { isPlural, type Cursor } from './cursor.js';
import { readColumn } from './fields.js';
import { likeliestHit } from './implied.js';
import { literalIn, readLike, readList, readTest } from './predicates.js';

function valuesWhere(cursor: Cursor, accepts: (hit: Hit) => boolean): Condition | undefined {
  const first = cursor.peek();
  if (first?.role !== 'value') return undefined;
  const column = likeliestHit(cursor, first, first.hits.filter(accepts))?.column;
  if (!column) return undefined;
  const { items, isAnd } = readList(cursor, () =>
    cursor.attempt(() => {
      const value = cursor.take('value');
      return value && literalIn(value, column);
    }),
  );
  if (isAnd) cursor.lead.push('each');
  return { field: columnField(column), test: { kind: 'texts', literals: items } };
}

/** "department is Sales", "the customer Acme", "the department of Sales". */
export function tableFirst(cursor: Cursor): Condition | undefined {
  const table = cursor.take('table')?.table;
  const joints = cursor.skip('is', 'not', 'named', 'of');
  const isEquals = cursor.attempt(() => cursor.take('compare')?.operator === '=');
  const isStated = isEquals || (joints.includes('is') && !cursor.reading.isQuestion);
  if (!table || (cursor.reading.outputs.length === 0 && !isStated)) return undefined;
  const condition = valuesWhere(cursor, ({ column }) => column.table === table);
  const isTitle = condition && table.title && sameField(condition.field, columnField(table.title));
  if (!condition || (joints.includes('of') && !isTitle)) return undefined;
  cursor.mention(table);
  return { ...condition, isNegated: joints.includes('not') };
}

/** "Sales", "the Sales or Legal department", "Germany as their country". */
export function valueFirst(cursor: Cursor): Condition | undefined {
  const value = cursor.peek();
  if (value?.role !== 'value') return undefined;
  // The word after "over 5" is a unit, even if it also occurs in some name.
  const isPart = value.hits.every(({ literal }) => literal.match === 'part');
  if (isPart && cursor.peek(-1)?.role === 'number' && cursor.reading.conditions.length > 0)
    return undefined;
  // Straight after a noun, a word is likelier a verb than a part of some name.
  const before = cursor.peek(-1);
  const followsNoun = before?.role === 'table' && isPlural(before.text);
  if (isPart && followsNoun && /^\p{Ll}/u.test(value.text)) return undefined;
  const { at } = cursor;
  cursor.skip('value', 'or', 'and', 'comma', 'versus');
  const joints = cursor.peek(-1)?.role === 'value' ? cursor.skip('is', 'their') : ['and'];
  if (/^as$/i.test(cursor.peek()?.text ?? '')) joints.push(...cursor.skip('in', 'their'));
  const [noun, nounAt] = [joints.includes('and') ? undefined : cursor.peek(), cursor.at];
  cursor.at = at;
  const isNoun = ({ column }: Hit): boolean => {
    if (noun?.role !== 'column') return noun?.role === 'table' && column.table === noun.table;
    return noun.column === column || noun.rivals.includes(column);
  };
  const isHeld = value.hits.some(isNoun);
  const condition = valuesWhere(cursor, isHeld ? isNoun : () => true);
  const isSubject =
    noun?.role === 'table' && !cursor.reading.subject && !cursor.led('in', 'of', 'only');
  if (condition && isHeld && !isSubject && cursor.at + joints.length === nounAt) {
    if (noun?.role === 'table') cursor.mention(noun.table);
    cursor.at = nounAt + 1;
  }
  return condition;
}

/** "reports to Ann Lee": a key that is not named after its table, then the name of a row there. */
export function keyFirst(cursor: Cursor): Condition | undefined {
  const key = cursor.take('column')?.column;
  const link = key && parentLink(key);
  const isNegated = cursor.skip('is', 'to', 'not').includes('not');
  const value = cursor.take('value');
  if (!link || link.isPlain || !value) return undefined;
  const column = newColumn(key.table, key.label, {
    derived: { kind: 'title', link },
    isText: true,
  });
  const literal = literalIn(value, column);
  return (
    literal && {
      field: columnField(column),
      test: { kind: 'texts', literals: [literal] },
      isNegated,
    }
  );
}

/** "with Park in their name". */
export function wordInColumn(cursor: Cursor): Condition | undefined {
  const word = cursor.led('with', 'has', 'without') ? cursor.take('value', 'unknown') : undefined;
  const isIn = word && /^in$/i.test(cursor.take('in')?.text ?? '') && cursor.skip('their');
  const column = isIn && readColumn(cursor, ({ kind }) => kind === 'text');
  if (!column) return undefined;
  return { field: columnField(column), test: { kind: 'like', place: 'anywhere', text: word.text } };
}

/** "named Ann", "containing 'x' in their description". */
export function aboutTitle(cursor: Cursor): Condition | undefined {
  const table = cursor.latest ?? cursor.reading.focus[0];
  if (cursor.take('named')) {
    const held = valuesWhere(cursor, ({ column }) => column.table === table);
    const field = table?.title && columnField(table.title);
    const test = !held && field && readTest(cursor, field, true);
    return held ?? (test ? { field, test } : undefined);
  }
  const test = /column|table/.test(cursor.peek(1)?.role ?? '') ? undefined : readLike(cursor);
  const stated =
    test && cursor.attempt(() => cursor.take('in') && cursor.skip('their') && readColumn(cursor));
  // "Last names that contain Z" tests the last names.
  const [asked, other] = cursor.reading.outputs.map(({ field }) => field);
  const isName =
    !other &&
    asked?.kind === 'column' &&
    asked.column.table === table &&
    mentions(asked.column, 'name');
  const column = stated ?? (isName ? asked.column : table?.title);
  return test && column && { field: columnField(column), test };
}
