import { nameInQuery } from '../../../database/schema-text.js';
import type { Column, Table } from '../vocabulary/catalog.js';
import { requireRoute, type Step } from '../vocabulary/links.js';
import { emptyQuery, type Query } from './query.js';

/** The tables of one SELECT. It joins others as they are needed. */
export class Scope {
  /** A join has repeated rows, so that sums could count some twice. */
  repeatsRows = false;

  constructor(
    readonly query: Query,
    readonly dialect?: string,
  ) {}

  static of(root: Table, dialect?: string): Scope {
    const scope = new Scope(emptyQuery(), dialect);
    scope.query.from.push(scope.#declare(root));
    return scope;
  }

  get tables(): Table[] {
    return [...this.query.aliases.keys()];
  }

  /** The table's alias, once it has been joined. */
  reach(table: Table): string {
    for (const step of requireRoute(this.tables, table)) this.join(step);
    return this.query.aliases.get(table)!;
  }

  /** A stored column. */
  cell(column: Column): string {
    return `${this.reach(column.table)}.${nameInQuery(column.name, this.dialect)}`;
  }

  join({ link, isUp, table }: Step): void {
    if (this.query.aliases.has(table)) return;
    const source = this.#declare(table);
    const pairs = link.from.map((from, at) => `${this.cell(link.to[at])} = ${this.cell(from)}`);
    // A row whose parent is missing is still a row.
    this.query.from.push(`${isUp ? 'LEFT JOIN' : 'JOIN'} ${source} ON ${pairs.join(' AND ')}`);
    if (!isUp) this.repeatsRows = true;
  }

  #declare(table: Table): string {
    const taken = new Set([...this.query.aliases.values()].map((alias) => alias.toLowerCase()));
    const letter = /^[a-z]/i.exec(table.name)?.[0].toLowerCase() ?? 't';
    let alias = letter;
    for (let number = 2; taken.has(alias); number++) alias = `${letter}${number}`;
    this.query.aliases.set(table, alias);
    return `${table.source} AS ${alias}`;
  }
}
