import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { decode, encode } from './codec.js';

const roundTrip = async (value) => decode(JSON.parse(await encode(value)));

it('brings back any mix of values, under any key', async () => {
  const key = fc.oneof(fc.string(), fc.constantFrom('$date', '$$date', '$', '__proto__', 'toJSON'));
  const extras = [fc.date({ noInvalidDate: true }), fc.uint8Array(), fc.bigInt()];
  const leaves = [fc.double(), fc.string(), fc.constantFrom(null, undefined, true), ...extras];
  const anything = fc.anything({ key, values: leaves, withMap: true, withSet: true, maxDepth: 3 });
  const property = fc.asyncProperty(anything, async (value) => {
    assert.deepEqual(await roundTrip(value), value);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

it('brings back a large file with its name and type', async () => {
  const bytes = Uint8Array.from({ length: 300_000 }, (_, at) => at % 251);
  const [file] = await roundTrip([new File([bytes], 'é.png', { type: 'image/png' })]);
  assert.deepEqual([file.name, file.type], ['é.png', 'image/png']);
  assert.deepEqual(new Uint8Array(await file.arrayBuffer()), bytes);
});

it('refuses what it would have to change', async () => {
  const loop = [];
  loop.push(loop);
  await assert.rejects(encode(loop), /contains itself/);
  for (const value of [() => {}, Symbol(), /a/, new Error('a'), new Float32Array(1)]) {
    await assert.rejects(encode({ value }), /cannot be sent/);
  }
});
