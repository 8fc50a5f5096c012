import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { RowSorter } from './row-sorter.js';

function sorted(rows, expectedRows) {
  const sorter = new RowSorter(expectedRows);
  for (const { position, key } of rows) {
    const bytes = new TextEncoder().encode(`${key}\0`);
    sorter.keys.append(bytes, 0, bytes.length);
    sorter.add(position);
  }
  const work = sorter.sort();
  for (;;) {
    const { done, value } = work.next();
    if (done) return [...value];
  }
}

describe('RowSorter', () => {
  it('orders by key and then by position, also with more keys than it can share', () => {
    const key = fc.string({ unit: fc.constantFrom('a', 'b', 'aaaaa'), maxLength: 9 });
    const rows = fc.uniqueArray(fc.record({ position: fc.nat(2000), key }), {
      selector: ({ position }) => position,
      maxLength: 300,
      size: 'max',
    });
    const property = fc.property(rows, fc.nat(400), (rows, expectedRows) => {
      const wanted = rows.toSorted((a, b) =>
        a.key === b.key ? a.position - b.position : a.key < b.key ? -1 : 1,
      );
      assert.deepEqual(
        sorted(rows, expectedRows),
        wanted.map(({ position }) => position),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
