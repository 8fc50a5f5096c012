import type { Statement } from '../sqlite/statement.js';
import { ByteList, NumberList } from './buffers.js';
import { radixSort } from './radix-sort.js';
import { appendKey, type Ordering } from './sort-keys.js';

/** Sorts the rows of `statement`, which are a cell for each term and then a rowid. Closes it. */
export function* sortedRowids(
  statement: Statement,
  terms: Ordering[],
): Generator<void, Float64Array<ArrayBuffer>, void> {
  const keys = new ByteList();
  const spans = new NumberList();
  const rowids = new NumberList();
  try {
    while (statement.step()) {
      spans.push(keys.length);
      for (let at = 0; at < terms.length; at++) appendKey(keys, statement.cell(at), terms[at]);
      spans.push(keys.length);
      rowids.push(statement.number(terms.length));
      if (rowids.length % 64 === 0) yield;
    }
  } finally {
    statement.close();
  }
  const order = new Uint32Array(rowids.length).map((_, index) => index);
  keys.reserve(3);
  yield* radixSort(order, { view: keys.view, spans: new Uint32Array(spans.toArray()) });
  return new Float64Array(order).map((row) => rowids.items[row]);
}
