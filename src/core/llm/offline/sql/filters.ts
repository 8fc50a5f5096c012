// Conditions as SQL. One on related rows becomes a subquery, so that no row is repeated by a join.
import { isAggregate, tableOf, type Condition, type Test } from '../plan/plan.js';
import { plain, Refusal } from '../refusal.js';
import { requireRoute, type Step } from '../vocabulary/links.js';
import { anyOf, testSql } from './expressions.js';
import { printQuery } from './query.js';
import { Scope } from './scope.js';

/** Conditions that one and the same related row must meet, or a single condition on our own row. */
interface Unit {
  conditions: Condition[];
  /** The steps to the related table. Its last one leads into the subquery. */
  route?: Step[];
  /** It tests one of the values in "both desks and lamps". */
  isOneOfSeveral: boolean;
}

function passesZero(test: Test): boolean {
  if (test.kind === 'between') return test.low <= 0;
  if (test.kind === 'numbers') return test.numbers.includes(0);
  if (test.kind !== 'compare') return false;
  const { operator, number } = test;
  return {
    '=': 0 === number,
    '<': 0 < number,
    '<=': 0 <= number,
    '>': 0 > number,
    '>=': 0 >= number,
  }[operator];
}

function relatedSql(scope: Scope, conditions: Condition[], route: Step[]): string {
  const { link, isUp, table } = route.at(-1)!;
  route.slice(0, -1).forEach((step) => scope.join(step));
  const [outerKey, innerKey] = isUp ? [link.from, link.to] : [link.to, link.from];
  const inner = Scope.of(table, scope.dialect);
  const key = innerKey.map((column) => inner.cell(column));
  const [first, ...rest] = conditions;
  const own = [{ ...first, isAbsent: false, isAlternative: false }, ...rest];
  const count = own.find(({ field }) => field.kind === 'count');
  let isAbsent = Boolean(first.isAbsent);
  addFilters(
    inner,
    own.filter((one) => one !== count),
  );
  if (count) {
    // Rows with nothing related form no group, so "fewer than 3" is asked as "not 3 or more".
    const isTurned = passesZero(count.test);
    inner.query.groupBy = key;
    inner.query.having.push(testSql(inner, count.field, count.test, isTurned));
    isAbsent = isAbsent !== isTurned;
  }
  if (isAbsent) inner.query.where.push(...key.map((cell) => `${cell} IS NOT NULL`));
  inner.query.select = key.map((sql) => ({ sql, name: '' }));
  const outer = outerKey.map((column) => scope.cell(column));
  const [cells, rows] = [
    outer.length > 1 ? `(${outer.join(', ')})` : outer[0],
    printQuery(inner.query, ' '),
  ];
  if (isAbsent && isUp) return `(${cells} IN (${rows})) IS NOT TRUE`;
  return `${cells} ${isAbsent ? 'NOT IN' : 'IN'} (${rows})`;
}

function ownSql(
  scope: Scope,
  { field, test, isNegated, isAbsent, needsEach }: Condition,
): string | undefined {
  if (test.kind === 'exists' && !isAbsent) return undefined;
  if (test.kind === 'exists' || (field.kind === 'count' && scope.query.groupBy.length === 0)) {
    throw new Refusal(`I can't apply that condition to ${plain(tableOf(field).label)}.`);
  }
  if (needsEach === 'both') throw new Refusal('No single row can hold both of those values.');
  return testSql(scope, field, test, Boolean(isNegated) !== Boolean(isAbsent));
}

/** "Both desks and lamps" takes two related rows. */
function oneByOne(condition: Condition): Condition[] {
  const { test, needsEach } = condition;
  if (!needsEach || test.kind !== 'texts') return [condition];
  return test.literals.map((one) => ({
    ...condition,
    needsEach: undefined,
    test: { ...test, literals: [one] },
  }));
}

function unitsOf(scope: Scope, conditions: Condition[]): Unit[] {
  const units: Unit[] = [];
  for (const condition of conditions) {
    const isShown = 'column' in condition.field && condition.field.column.derived?.kind === 'shown';
    const steps =
      condition.isOnGroups || isShown ? [] : requireRoute(scope.tables, tableOf(condition.field));
    const isMissingParent = condition.isAbsent && condition.test.kind === 'exists';
    const cut = steps.findIndex((step) => !step.isUp || isMissingParent);
    const open = units.findLast(({ route }) =>
      steps.some(({ link }) => link === route?.at(-1)!.link),
    );
    for (const part of cut < 0 ? [condition] : oneByOne(condition)) {
      const isSameColumn = ({ field, test }: Condition): boolean =>
        test.kind === 'texts' &&
        'column' in field &&
        'column' in part.field &&
        field.column === part.field.column;
      const isApart = part.isAbsent || (!part.isAlternative && open?.conditions.some(isSameColumn));
      const isNext = !part.isAlternative || open === units.at(-1);
      const isDenial =
        part.isAbsent &&
        (part.test.kind === 'true' || open?.conditions.every(({ test }) => test.kind === 'exists'));
      if (open && (isDenial || (!isApart && open.isOneOfSeveral))) {
        throw new Refusal(
          `I can't tell which ${plain(tableOf(part.field).label)} each condition is about.`,
        );
      }
      if (open && !isApart && isNext) open.conditions.push(part);
      else
        units.push({
          conditions: [part],
          isOneOfSeveral: part !== condition,
          route: cut < 0 ? undefined : steps.slice(0, cut + 1),
        });
    }
  }
  return units;
}

export function addFilters(scope: Scope, conditions: Condition[]): void {
  const choices: { tests: string[]; isOnGroups: boolean }[] = [];
  for (const { conditions: parts, route } of unitsOf(scope, conditions)) {
    const [first] = parts;
    const sql = route ? relatedSql(scope, parts, route) : ownSql(scope, first);
    const isOnGroups = !route && isAggregate(first.field);
    const last = choices.at(-1);
    if (first.isAlternative && (!sql || last?.isOnGroups !== isOnGroups)) {
      throw new Refusal("I can't tell what the “or” joins.");
    }
    if (sql && first.isAlternative) last!.tests.push(sql);
    else if (sql) choices.push({ tests: [sql], isOnGroups });
  }
  for (const { tests, isOnGroups } of choices) {
    scope.query[isOnGroups ? 'having' : 'where'].push(anyOf(tests));
  }
}
