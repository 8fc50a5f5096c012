import { fieldText } from '../plan/describe.js';
import { headersFor } from '../plan/headers.js';
import { columnField, isAggregate, tableOf, type Field } from '../plan/plan.js';
import { Refusal } from '../refusal.js';
import { fieldSql } from '../sql/expressions.js';
import type { Query } from '../sql/query.js';
import { Scope } from '../sql/scope.js';
import { isMeasure, newColumn, type Table } from '../vocabulary/catalog.js';
import { belongsTo } from '../vocabulary/links.js';
import { isAggregateSql, isGrouped, type Current } from './current.js';

/** A copy of the current query, being changed. */
export class Revision {
  readonly query: Query;
  readonly scope: Scope;
  readonly subject: Table;
  /** Each change so far, in words. */
  readonly done: string[] = [];

  constructor(
    private readonly current: Current,
    dialect?: string,
  ) {
    const { aliases, ...clauses } = current.query;
    this.query = { ...structuredClone(clauses), aliases: new Map(aliases) };
    this.scope = new Scope(this.query, dialect);
    this.subject = current.tables[0];
  }

  shownField({ sql, name }: Query['select'][number]): Field {
    const derived = { kind: 'shown', sql, isAggregate: isAggregateSql(sql) } as const;
    return columnField(newColumn(this.current.result, name, { kind: 'number', derived }));
  }

  /** Where the view shows total revenue, "revenue" means that total. */
  asShown(field: Field): Field {
    const isRaw = field.kind === 'column' && isMeasure(field.column);
    if (!isRaw || !this.query.aliases.has(tableOf(field))) return field;
    const cell = fieldSql(this.scope, field, true);
    const total = this.query.select.find(
      ({ sql }) => isAggregateSql(sql) && sql.includes(`(${cell})`),
    );
    return total ? this.shownField(total) : field;
  }

  /** Refuses a field that has no single value in each row of the view. */
  require(field: Field): void {
    const table = tableOf(field);
    const { query, scope } = this;
    const isNear =
      table === this.current.result || scope.tables.some((one) => belongsTo(one, table));
    if (isNear && !isGrouped(query) && !isAggregate(field)) return;
    if (isNear && isGrouped(query)) {
      const isKey = (one: Field): boolean => query.groupBy.includes(fieldSql(scope, one));
      const isOfKey = table.key.length > 0 && table.key.map(columnField).every(isKey);
      if (isAggregate(field) || table === this.current.result || isKey(field) || isOfKey) return;
    }
    throw new Refusal(
      `The rows of the current view have no ${fieldText(field, table)} of their own.`,
    );
  }

  /** Adds a column unless it is there, and gives its name. */
  show(field: Field, at = this.query.select.length): string {
    const { select } = this.query;
    const sql = fieldSql(this.scope, field);
    const known = select.find((item) => item.sql === sql);
    if (known) return known.name;
    const [name] = headersFor(
      [{ field }],
      this.subject,
      select.map((item) => item.name),
    );
    select.splice(at, 0, { sql, name });
    return name;
  }
}
