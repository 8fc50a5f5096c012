// Execution accuracy: two queries agree if they return the same rows.
import type { QueryResult, Value } from '../../src/core/database/provider.js';
import { keywordOf, tokenize } from '../../src/core/database/sql-tokens.js';

/** `extra-columns` has the right rows, with columns that were not asked for. */
export type Agreement = 'right' | 'extra-columns' | 'wrong';

/** Sums differ in their last digits when rows are added in another order. */
function cellKey(cell: Value): string {
  if (typeof cell === 'number' && !Number.isInteger(cell)) return String(+cell.toPrecision(10));
  if (typeof cell === 'string') return JSON.stringify(cell);
  return cell instanceof Uint8Array ? `[${cell}]` : String(cell);
}

/** Whether the query itself, rather than a subquery of it, puts its rows in order. */
export function isOrdered(sql: string): boolean {
  return tokenize(sql).some((token) => token.depth === 0 && keywordOf(token) === 'ORDER');
}

/** Names and the order of columns do not count. Repeated rows do. */
export function compare(wanted: QueryResult, got: QueryResult, inOrder: boolean): Agreement {
  if (wanted.rows.length !== got.rows.length) return 'wrong';
  const [want, have] = [wanted, got].map(({ rows }) => rows.map((row) => row.map(cellKey)));
  const project = (rows: string[][], columns: number[]): string => {
    const lines = rows.map((row) => columns.map((at) => row[at]).join(','));
    return (inOrder ? lines : lines.sort()).join('\n');
  };
  /** Finds a column of `got` for each wanted one in turn, and backs up at a dead end. */
  const extend = (chosen: number[]): boolean => {
    if (chosen.length === wanted.columns.length) return true;
    const goal = project(want, [...chosen.keys(), chosen.length]);
    const tried = new Set<string>();
    return got.columns.some((_, at) => {
      const cells = have.map((row) => row[at]).join(',');
      // Identical columns lead to the same dead ends.
      if (chosen.includes(at) || tried.has(cells)) return false;
      tried.add(cells);
      return project(have, [...chosen, at]) === goal && extend([...chosen, at]);
    });
  };
  if (!extend([])) return 'wrong';
  return got.columns.length === wanted.columns.length ? 'right' : 'extra-columns';
}
