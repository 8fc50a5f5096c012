import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { clamp, follow, MAX_HEIGHT, placeAt } from './scroll-map.js';

const VIEW = 400;
const range = { scrollTop: MAX_HEIGHT - VIEW, offset: 10_000_000 * 36 - VIEW };
const offsets = fc.oneof(
  fc.integer({ min: 0, max: range.offset }),
  fc.integer({ min: 0, max: 300_000 }),
  fc.integer({ min: range.offset - 300_000, max: range.offset }),
);

test('short steps move the rows by exactly their length, up to either end', () => {
  const steps = fc.integer({ min: -1500, max: 1500 });
  const property = fc.property(offsets, steps, (start, step) => {
    let place = placeAt(start, range);
    for (let count = 1; count <= 5000; count++) {
      place = follow(place, clamp(place.scrollTop + step, 0, range.scrollTop), range, VIEW);
      assert.equal(place.offset, clamp(start + count * step, 0, range.offset));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a drag lands on the map, wherever it starts', () => {
  const property = fc.property(offsets, offsets, (from, to) => {
    const [start, target] = [placeAt(from, range), placeAt(to, range)];
    fc.pre(Math.abs(target.scrollTop - start.scrollTop) > 10_000);
    const { offset } = follow(start, target.scrollTop, range, VIEW);
    assert.ok(Math.abs(offset - to) < range.offset / range.scrollTop);
  });
  fc.assert(property, { seed: 1 });
});
