import type { Field } from '../plan/plan.js';
import { quoted, Refusal } from '../refusal.js';
import type { Column, Table } from '../vocabulary/catalog.js';
import { singular } from '../vocabulary/words.js';
import type { Bound } from './bind.js';
import type { Reading } from './reading.js';
import type { Role, Term, TermOf } from './terms.js';

export function isPlural(text: string): boolean {
  const last = text.toLowerCase().split(/[\s_]/).at(-1)!;
  return singular(last) !== last;
}

/** A position in the terms of a request, with what has been read so far. */
export class Cursor {
  at = 0;
  readonly terms: Term[];
  readonly reading: Reading;
  /** The small words since the last clause. They say how the next one attaches. */
  lead: Role[] = [];
  /** After "who" or "that have", a column narrows the rows, and is not something to show. */
  isRestricting = false;
  /** What the last condition tested, for "over 30 and under 40". */
  lastTested?: Field;
  /** The date that a verb pointed at, as in "hired per year". */
  impliedDate?: Column;
  /** The table that was mentioned last. */
  latest?: Table;

  /** After "sort employees", the next "by" gives the sort keys. */
  isSorting = false;
  /** Where the outputs after the last ", and" begin. */
  listStart = 0;

  constructor(
    { terms, focus }: Bound,
    readonly isChart: boolean,
  ) {
    this.terms = terms;
    const lists = { named: [], outputs: [], groups: [], conditions: [], order: [], commands: [] };
    this.reading = { focus, ...lists };
  }

  peek(offset = 0): Term | undefined {
    return this.terms[this.at + offset];
  }

  /** The terms that are still to be read. */
  get rest(): Term[] {
    return this.terms.slice(this.at);
  }

  sees(...roles: Role[]): boolean {
    return roles.includes(this.peek()?.role as Role);
  }

  take<R extends Role>(...roles: R[]): TermOf<R> | undefined {
    return this.sees(...roles) ? (this.terms[this.at++] as TermOf<R>) : undefined;
  }

  /** Moves past any run of these, and says which it met. */
  skip(...roles: Role[]): Role[] {
    const met: Role[] = [];
    while (this.sees(...roles)) met.push(this.terms[this.at++].role);
    return met;
  }

  /** Goes back to where it was if `read` finds nothing. */
  attempt<T>(read: () => T | undefined | false): T | undefined {
    const { at } = this;
    const result = read();
    if (result === undefined || result === false) this.at = at;
    return result === false ? undefined : result;
  }

  led(...roles: Role[]): boolean {
    return this.lead.some((role) => roles.includes(role));
  }

  /** Whether the next words start or go on with the list of things to show. */
  get isListingOutputs(): boolean {
    if (this.isRestricting || this.led('with')) return false;
    return this.reading.outputs.length === 0 || this.led('and', 'comma', 'ask', 'stop', 'their');
  }

  mention(table: Table, isOnItsOwn = true): void {
    this.reading.subject ??= table;
    this.latest = table;
    if (isOnItsOwn && !this.reading.named.includes(table)) this.reading.named.push(table);
  }

  /** The refusal for words that are known, but do not fit where they stand. */
  stuck(): Refusal {
    const rest = this.terms.slice(Math.min(this.at, this.terms.length - 1));
    const term = rest.find(({ role }) => role !== 'stop') ?? this.terms.at(-2) ?? rest[0];
    return new Refusal(`I can't tell how ${quoted(term.text)} fits into the request.`);
  }
}
