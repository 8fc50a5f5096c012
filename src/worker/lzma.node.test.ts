import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import fc from 'fast-check';
import { compress } from 'lzma1';
import { packedWasm } from '../../scripts/build/inline.mjs';
import { unpackLzma } from './lzma.js';

it('unpacks the WebAssembly that the build packed, byte for byte', () => {
  const wasm = readFileSync('node_modules/sql.js/dist/sql-wasm-browser.wasm');
  assert.ok(wasm.equals(unpackLzma(Buffer.from(packedWasm(), 'base64'))));
});

it('unpacks whatever another implementation packs', () => {
  const pieces = fc.array(fc.uint8Array({ minLength: 1, maxLength: 300 }), { minLength: 1 });
  const order = fc.array(fc.nat(), { minLength: 1, maxLength: 100, size: 'max' });
  const property = fc.property(pieces, order, (parts, picks) => {
    const bytes = Buffer.concat(picks.map((pick) => parts[pick % parts.length]));
    return bytes.equals(unpackLzma(compress(bytes, 3)));
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});
