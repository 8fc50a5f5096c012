import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { load } from '../import.fixture.js';

const parquet = (settings) => new Uint8Array(parquetWriteBuffer(settings));
const field = (name, type, more = {}) => ({ name, type, repetition_type: 'OPTIONAL', ...more });

/** A zstd frame of one raw block, since Node 20 has no encoder. */
function zstd(bytes: Uint8Array) {
  const head = Buffer.from('28b52ffda000000000000000', 'hex');
  head.writeUInt32LE(bytes.length, 5);
  head.writeUIntLE((bytes.length << 3) | 1, 9, 3);
  return Buffer.concat([head, bytes]);
}

describe('Parquet', () => {
  const ids = Array.from({ length: 250 }, (_, at) => at);
  const columnData = [
    { name: 'id', type: 'INT32', data: ids },
    { name: 'zip', type: 'STRING', data: ids.map((id) => `${10_000 + (id % 3)}`) },
  ];

  for (const codec of ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD']) {
    it(`reads row groups in order, with the codec ${codec}`, async () => {
      const compressors = { GZIP: (bytes) => gzipSync(bytes), ZSTD: zstd };
      const { rows, types } = await load(
        parquet({ columnData, codec, compressors, rowGroupSize: 100 }),
      );
      assert.deepEqual(types, ['integer', 'text']);
      assert.deepEqual(
        rows,
        ids.map((id) => [id, `${10_000 + (id % 3)}`]),
      );
    });
  }

  it('keeps declared types and every digit', async () => {
    const decimal = (scale) => ({ converted_type: 'DECIMAL', scale, precision: 18 });
    const columns = [
      [field('big', 'INT64'), 9007199254740993n, 'integer', 9007199254740993n],
      [field('whole', 'DOUBLE'), 2, 'real', 2],
      [field('float', 'FLOAT'), 1.1, 'real', 1.1],
      [field('price', 'INT64', decimal(2)), -12.34, 'real', -12.34],
      [field('key', 'BYTE_ARRAY', decimal(0)), 9007199254740993n, 'integer', 9007199254740993n],
      [field('flag', 'BOOLEAN'), true, 'boolean', 1],
      [
        field('day', 'INT32', { converted_type: 'DATE' }),
        new Date('2025-01-31'),
        'date',
        '2025-01-31',
      ],
      [
        field('at', 'INT64', { converted_type: 'TIMESTAMP_MICROS' }),
        -1n,
        'datetime',
        '1969-12-31 23:59:59.999999',
      ],
      [field('time', 'INT32', { converted_type: 'TIME_MILLIS' }), 3_600_000, 'text', '01:00:00'],
      [field('bytes', 'BYTE_ARRAY'), Uint8Array.of(0xff, 0), 'blob', Uint8Array.of(0xff, 0)],
    ];
    const { types, rows } = await load(
      parquet({
        schema: [{ name: 'root', num_children: columns.length }, ...columns.map((it) => it[0])],
        columnData: columns.map(([{ name }, value]) => ({ name, data: [value, null] })),
      }),
    );
    assert.deepEqual(
      types,
      columns.map((it) => it[2]),
    );
    assert.deepEqual(rows, [columns.map((it) => it[3]), columns.map(() => null)]);
  });

  it('makes dotted columns of structs, and JSON of lists', async () => {
    const { names, rows } = await load(
      parquet({
        schema: [
          { name: 'root', num_children: 2 },
          field('place', undefined, { num_children: 1 }),
          field('x', 'INT32'),
          field('tags', undefined, { num_children: 1, converted_type: 'LIST' }),
          { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
          field('element', 'INT64'),
        ],
        columnData: [
          { name: 'place', data: [{ x: 1 }, null] },
          { name: 'tags', data: [[1n, 2n], []] },
        ],
      }),
    );
    assert.deepEqual(
      [names, rows],
      [
        ['place.x', 'tags'],
        [
          [1, '[1,2]'],
          [null, '[]'],
        ],
      ],
    );
  });

  it('names the cause of a file that it cannot read', async () => {
    const file = parquet({ columnData });
    await assert.rejects(load(file.subarray(0, 200)), /truncated/);
    await assert.rejects(load(file.slice().fill(0xff, 4, 40)), /corrupt/);
    await assert.rejects(load(Buffer.from('PARE\0\0\0\0PARE')), /encrypted/);
    const brotli = parquet({ columnData, codec: 'BROTLI', compressors: { BROTLI: (it) => it } });
    await assert.rejects(load(brotli), /compressed with BROTLI/);
  });
});
