// Fields and tests as SQL.
import { nameInQuery } from '../../../database/schema-text.js';
import { quoteName, quoteText } from '../../../database/sql-text.js';
import type { Field, Test } from '../plan/plan.js';
import type { Column } from '../vocabulary/catalog.js';
import type { Literal } from '../vocabulary/values.js';
import { aggregateSql, caseForms, isSqlite, likeSql, monthSql, periodSql } from './dialect.js';
import { printQuery } from './query.js';
import { Scope } from './scope.js';

function fullNameSql([first, last]: string[]): string {
  return `TRIM(COALESCE(${first}, '') || ' ' || COALESCE(${last}, ''))`;
}

/** A text column, or a full name, of the table that goes by `alias`. */
export function storedSql({ name, derived }: Column, alias: string): string {
  if (derived?.kind !== 'full-name') return `${alias}.${quoteName(name)}`;
  return fullNameSql(derived.parts.map((part) => storedSql(part, alias)));
}

function columnSql(scope: Scope, column: Column): string {
  const { derived } = column;
  if (!derived) return scope.cell(column);
  if (derived.kind === 'shown') return derived.sql;
  if (derived.kind === 'title') {
    const [[from], [to]] = [derived.link.from, derived.link.to];
    const key = `parent.${nameInQuery(to.name, scope.dialect)} = ${scope.cell(from)}`;
    return `(SELECT ${storedSql(to.table.title!, 'parent')} FROM ${to.table.source} AS parent WHERE ${key})`;
  }
  if (derived.kind === 'full-name')
    return fullNameSql(derived.parts.map((part) => scope.cell(part)));
  return derived.parts.map((part) => comparableSql(scope, part)).join(' * ');
}

/** Numbers that are stored as text would otherwise sort 10 before 9. */
function comparableSql(scope: Scope, column: Column): string {
  const sql = columnSql(scope, column);
  return column.kind === 'number' && column.isText ? `CAST(NULLIF(${sql}, '') AS NUMERIC)` : sql;
}

/** With `isCompared`, the field is going to be sorted or tested rather than shown. */
export function fieldSql(scope: Scope, field: Field, isCompared = false): string {
  switch (field.kind) {
    case 'column':
      return (isCompared ? comparableSql : columnSql)(scope, field.column);
    case 'period':
      return periodSql(columnSql(scope, field.column), field.period, scope.dialect);
    case 'aggregate':
      return aggregateSql(field.aggregate, comparableSql(scope, field.column), scope.dialect);
    case 'distinct-count':
      return `COUNT(DISTINCT ${columnSql(scope, field.column)})`;
    case 'entity':
      return scope.cell(field.table.key[0] ?? field.table.columns[0]);
    case 'count': {
      scope.reach(field.table);
      const { key } = field.table;
      const isEachRow = scope.tables[0] === field.table && !scope.repeatsRows;
      return isEachRow || key.length !== 1 ? 'COUNT(*)' : `COUNT(DISTINCT ${scope.cell(key[0])})`;
    }
  }
}

export function anyOf(tests: string[]): string {
  return tests.length > 1 ? `(${tests.join(' OR ')})` : tests[0];
}

function oneOf(cell: string, values: string[]): string {
  return values.length > 1 ? `${cell} IN (${values.join(', ')})` : `${cell} = ${values[0]}`;
}

function textsSql(cell: string, literals: Literal[], dialect?: string): string {
  const whole = literals.filter(({ match }) => match !== 'part');
  const tests = literals
    .filter(({ match }) => match === 'part')
    .map(({ text }) => likeSql(`' ' || ${cell} || ' '`, ` ${text} `, 'anywhere', dialect));
  const texts = whole.map(({ text }) => text);
  const trimmed = whole.some(({ match }) => match === 'padded') ? `TRIM(${cell})` : cell;
  if (whole.length === 0) return anyOf(tests);
  if (whole.every(({ match }) => match === 'exact')) {
    tests.push(oneOf(cell, texts.map(quoteText)));
  } else if (isSqlite(dialect)) {
    tests.push(oneOf(`${trimmed} COLLATE NOCASE`, texts.flatMap(caseForms).map(quoteText)));
  } else {
    const lowered = texts.map((text) => quoteText(text.toLowerCase()));
    tests.push(oneOf(`LOWER(CAST(${trimmed} AS TEXT))`, lowered));
  }
  return anyOf(tests);
}

/** Another column of the row, or an average over the whole table. */
function operandSql(scope: Scope, field: Field): string {
  if (field.kind !== 'aggregate') return fieldSql(scope, field, true);
  const inner = Scope.of(field.column.table, scope.dialect);
  inner.query.select.push({ sql: fieldSql(inner, field), name: '' });
  return `(${printQuery(inner.query, ' ')})`;
}

function passSql(scope: Scope, field: Field, test: Test): string {
  const { dialect } = scope;
  const tested: Field = field.kind === 'period' ? { kind: 'column', column: field.column } : field;
  const cell = fieldSql(scope, tested, test.kind !== 'empty');
  const isText = field.kind === 'column' && field.column.isText;
  switch (test.kind) {
    case 'compare':
      return `${cell} ${test.operator} ${test.number}`;
    case 'between':
      return `${cell} BETWEEN ${test.low} AND ${test.high}`;
    case 'numbers':
      return oneOf(cell, test.numbers.map(String));
    case 'versus':
      return `${cell} ${test.operator} ${operandSql(scope, test.field)}`;
    case 'dates': {
      const from = test.from && `${cell} >= '${test.from}'`;
      const until = test.until && `${cell} < '${test.until}'`;
      return from && until ? `(${from} AND ${until})` : (from ?? until)!;
    }
    case 'month':
      return `${monthSql(cell, dialect)} = ${test.month}`;
    case 'texts':
      return textsSql(cell, test.literals, dialect);
    case 'like': {
      const forms = isSqlite(dialect) ? caseForms(test.text) : [test.text];
      return anyOf(forms.map((form) => likeSql(cell, form, test.place, dialect)));
    }
    case 'empty':
      return isText ? `(${cell} IS NULL OR ${cell} = '')` : `${cell} IS NULL`;
    case 'zero':
      return `COALESCE(${cell}, 0) = 0`;
    case 'true':
      if (isText) return `LOWER(${cell}) IN ('t', 'true', 'y', 'yes', '1')`;
      return isSqlite(dialect) ? `${cell} = 1` : `CAST(${cell} AS INTEGER) = 1`;
    case 'exists':
      return `${cell} IS NOT NULL`;
  }
}

export function testSql(scope: Scope, field: Field, test: Test, isNegated: boolean): string {
  const sql = passSql(scope, field, test);
  if (!isNegated) return sql;
  // An empty cell is "not Sales", but it is neither over 5 nor "not over 5".
  const keepsEmpty = /texts|like|true/.test(test.kind);
  return keepsEmpty ? `(${sql}) IS NOT TRUE` : `NOT (${sql})`;
}
