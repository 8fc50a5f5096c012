import type { Statement } from '../sqlite/statement.js';
import { NumberList } from './buffers.js';
import { RowSorter } from './row-sorter.js';
import { appendKey, type Ordering } from './sort-keys.js';

/** Sorts the rows of `statement`, which are a cell for each term and then a rowid. Closes it. */
export function* sortedRowids(
  statement: Statement,
  terms: Ordering[],
  expectedRows: number,
): Generator<void, Float64Array<ArrayBuffer>, void> {
  const sorter = new RowSorter(expectedRows);
  const { keys } = sorter;
  const rowids = new NumberList();
  try {
    while (statement.step()) {
      for (let at = 0; at < terms.length; at++) appendKey(keys, statement.cell(at), terms[at]);
      sorter.add(rowids.length);
      rowids.push(statement.number(terms.length));
      if (rowids.length % 64 === 0) yield;
    }
  } finally {
    statement.close();
  }
  const order = yield* sorter.sort();
  return new Float64Array(order).map((row) => rowids.items[row]);
}
