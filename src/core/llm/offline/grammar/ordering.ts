// Clauses that order the rows or keep the first few: "sorted by name", "top 5", "the highest paid".
import { columnField, isAggregate, type Direction, type Field } from '../plan/plan.js';
import { quoted, Refusal } from '../refusal.js';
import { isMeasure } from '../vocabulary/catalog.js';
import { isPlural, type Cursor } from './cursor.js';
import {
  isOrdered,
  readAggregate,
  readColumn,
  readCount,
  readCounted,
  readEntity,
  readField,
} from './fields.js';
import { canHave, impliedByQuality, opposite } from './implied.js';
import type { TermOf } from './terms.js';

type Way = { direction: Direction; isAlphabetical?: boolean; most?: TermOf<'most'> };

/** "descending", "in alphabetical order", "from oldest to youngest", "newest first". */
export function readWay(cursor: Cursor): Way | undefined {
  return cursor.attempt((): Way | undefined => {
    cursor.skip('in', 'comma');
    const isReversed = cursor.peek(1)?.role === 'direction' && cursor.take('reverse');
    const stated = cursor.take('direction');
    if (stated) {
      const isAlphabetical = cursor.take('direction')?.isAlphabetical ?? stated.isAlphabetical;
      cursor.attempt(() => /^order$/i.test(cursor.take('sort', 'table')?.text ?? ''));
      return {
        direction: isReversed ? opposite(stated.direction) : stated.direction,
        isAlphabetical,
      };
    }
    const most = cursor.take('most');
    const isFirst = cursor.attempt(() => /^first$/i.test(cursor.take('top')?.text ?? ''));
    const isSpan = !isFirst && cursor.take('to') && cursor.take('most');
    return most && (isFirst || isSpan) ? { direction: most.direction, most } : undefined;
  });
}

/** Oldest first means high ages, but low dates. */
export function directionFor(field: Field, { direction, most }: Way): Direction {
  const isDate = 'column' in field && !isMeasure(field.column);
  return most?.quality === 'age' && isDate ? opposite(direction) : direction;
}

function readSortKey(cursor: Cursor): Field | undefined {
  return cursor.attempt(() => {
    cursor.skip('their');
    const { subject, focus } = cursor.reading;
    const field = readField(cursor) ?? readEntity(cursor);
    if (field) {
      cursor.attempt(() => cursor.take('of') && readEntity(cursor));
      return field;
    }
    const table = subject ?? focus[0];
    return cursor.take('count') && table && ({ kind: 'count', table } satisfies Field);
  });
}

export function readSort(cursor: Cursor): boolean {
  const { reading } = cursor;
  const verb = cursor.take('sort');
  if (verb) cursor.skip('them', 'rows');
  let way = readWay(cursor);
  if (!verb && !way) return false;
  // In "sort employees by name", the table comes between the verb and its keys.
  if (!way && cursor.sees('table') && !/by$/i.test(verb!.text)) {
    cursor.isSorting = true;
    reading.opensWithSort = reading.outputs.length === 0;
    return true;
  }
  cursor.skip('by', 'of', 'in', 'sort');
  way ??= readWay(cursor);
  if (readSortKeys(cursor, way)) return true;
  const implied = way?.most?.quality && impliedByQuality(cursor, way.most.quality);
  if (way && implied) {
    const direction = implied.isInverse ? opposite(way.direction) : way.direction;
    reading.order.push({ field: columnField(implied.column), direction });
  } else if (way) {
    reading.direction = way;
  }
  return way !== undefined;
}

export function readSortKeys(cursor: Cursor, first?: Way): boolean {
  const { order } = cursor.reading;
  const count = order.length;
  for (let before = first; ; before = undefined) {
    const key = cursor.attempt(() => {
      const joints = order.length > count ? cursor.skip('and', 'comma', 'by') : ['first'];
      const leading = before ?? (joints.length > 0 && (readWay(cursor) ?? cursor.take('most')));
      const field = leading !== false && readSortKey(cursor);
      return field && { field, way: readWay(cursor) ?? (leading || undefined) };
    });
    if (!key) return order.length > count;
    order.push({ field: key.field, direction: key.way ? directionFor(key.field, key.way) : 'asc' });
  }
}

function wholeNumber(term: TermOf<'number'>): number {
  if (Number.isSafeInteger(term.number) && term.number > 0) return term.number;
  throw new Refusal(`I can't show ${quoted(term.text)} rows.`);
}

/** "top 10", "the first 5", "3 cheapest", "show 20 orders". */
export function readLimit(cursor: Cursor): boolean {
  const { reading } = cursor;
  const top = cursor.take('top');
  const isCounting =
    cursor.peek(1)?.role === 'most' ||
    (reading.outputs.length === 0 && /table|rows|column/.test(cursor.peek(1)?.role ?? ''));
  const isAfterOf = cursor.led('of') && cursor.peek(1)?.role === 'table';
  const isYear = /^(19|20)\d\d$/.test(cursor.peek()?.text ?? '') && cursor.peek()?.text !== '2000';
  const number = (top || ((isCounting || isAfterOf) && !isYear)) && cursor.take('number');
  if ((!top && !number) || reading.limit) return false;
  // "Last name" is no last row, even where there is no such column.
  if (top?.isPositional && !number && cursor.sees('column', 'and', 'comma')) return false;
  const { direction, isPositional } = top ?? {};
  reading.limit = { count: number ? wholeNumber(number) : undefined, direction, isPositional };
  if (!cursor.sees('most')) cursor.take('rows');
  // "top selling products", "top rated films"
  const isAdjective = top && /table|column/.test(cursor.peek(1)?.role ?? '');
  const column = isAdjective && readColumn(cursor, isMeasure);
  if (column) reading.rank = { field: columnField(column), direction: top.direction, form: 'by' };
  return true;
}

/** What "the most" or "the largest" is followed by. */
function readRanked(
  cursor: Cursor,
  most: TermOf<'most'>,
): { field: Field; direction: Direction } | undefined {
  const { reading } = cursor;
  const { direction, quality } = most;
  if (cursor.take('common')) {
    cursor.skip('verb');
    const next = cursor.peek();
    const asked = next?.role === 'column' ? next.column.table : undefined;
    const others = reading.focus.filter((table) => next?.role !== 'table' || table !== next.table);
    const children =
      next?.role === 'table' ? next.table.links.filter(({ to }) => to[0].table === next.table) : [];
    const table =
      others.at(-1) ?? asked ?? (children.length === 1 ? children[0].from[0].table : undefined);
    return table && { field: { kind: 'count', table }, direction };
  }
  const column = readColumn(
    cursor,
    (one) =>
      isOrdered(one) && canHave(one, quality) && (!one.isKey || !isPlural(cursor.peek(-1)!.text)),
  );
  const isCounting = !quality && /^(most|least|fewest|greatest)$/i.test(most.text);
  const stated = column ? columnField(column) : (readCount(cursor) ?? readAggregate(cursor));
  const field = stated ?? (isCounting ? readCounted(cursor) : undefined);
  // "What is the highest number of orders?" asks for a figure, and not for whose it is.
  const isFigure = field && isAggregate(field) && reading.outputs.length === 0 && cursor.led('is');
  if (isFigure) return undefined;
  if (field) return { field, direction: directionFor(field, { direction, most }) };
  if (cursor.sees('count', 'aggregate')) return undefined;
  const next = cursor.rest.find(({ role }) => role !== 'value' && role !== 'number');
  const implied =
    quality && impliedByQuality(cursor, quality, next?.role === 'table' ? next.table : undefined);
  // "Largest country by population" names its measure later.
  if (
    cursor.rest.some(
      ({ role }, at, rest) => role === 'by' && /column|aggregate|count/.test(rest[at + 1]?.role),
    )
  ) {
    return undefined;
  }
  if (!implied) return undefined;
  return {
    field: columnField(implied.column),
    direction: implied.isInverse ? opposite(direction) : direction,
  };
}

/** The "best" or "biggest" customers are the top ones. */
function meansTop(cursor: Cursor, { quality }: TermOf<'most'>): boolean {
  const isFirst = cursor.reading.outputs.length === 0;
  return (
    isFirst && /^(merit|size)$/.test(quality ?? '') && cursor.sees('table', 'period', 'column')
  );
}

/** "the highest paid", "with the most orders", "whose price is lowest", "the oldest". */
export function readRank(cursor: Cursor): boolean {
  const { reading } = cursor;
  if (reading.rank) return false;
  const trailing = cursor.attempt(() => {
    const field = readField(cursor);
    cursor.skip('is');
    const most = cursor.take('most');
    const isLast = !cursor.sees(
      'column',
      'table',
      'count',
      'aggregate',
      'common',
      'to',
      'top',
      'value',
    );
    const isRankable =
      field && (isAggregate(field) || (field.kind === 'column' && isOrdered(field.column)));
    return (
      isRankable && most && isLast && { field, direction: directionFor(field, { ...most, most }) }
    );
  });
  const most = trailing ? undefined : cursor.take('most');
  const count =
    most && !reading.limit
      ? cursor.attempt(() => cursor.peek(1)?.role !== 'or-more' && cursor.take('number'))
      : undefined;
  if (count) reading.limit = { count: wholeNumber(count) };
  const ranked = trailing ?? (most && readRanked(cursor, most));
  // "The 3 lowest prices of products" asks for prices.
  const { role, text } = cursor.peek(-1) ?? { text: '' };
  const isAsked = reading.outputs.length === 0 && role === 'column' && isPlural(text);
  if (ranked && isAsked && reading.limit && cursor.sees('of'))
    reading.outputs.push({ field: ranked.field, text });
  if (ranked) reading.rank = { ...ranked, form: 'most' };
  else if (most && (cursor.rest.some(({ role }) => role === 'by') || meansTop(cursor, most))) {
    reading.limit = { ...reading.limit, direction: most.direction };
  } else return false;
  return true;
}
