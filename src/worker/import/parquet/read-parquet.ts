import { gunzipSync } from 'fflate';
import { decompress as unzstd } from 'fzstd';
import { parquetMetadata, parquetRead, parquetSchema, type FileMetaData } from 'hyparquet';
import { checkCells, checkColumns, checkSize } from '../limits.js';
import { importTables, partOf, type Imported, type Job } from '../table/import-tables.js';
import { GridRows } from '../table/rows.js';
import type { Cell } from '../values/reading.js';
import { leavesOf, PARSERS, type Leaf } from './leaves.js';

/** The share of the time that goes into decoding. */
const DECODE_SHARE = 0.6;

const COMPRESSORS = {
  GZIP: (input: Uint8Array, size: number) => gunzipSync(input, { out: new Uint8Array(size) }),
  ZSTD: (input: Uint8Array, size: number) => unzstd(input, new Uint8Array(size)),
};

function damaged(cause: unknown): Error {
  const detail = (cause as Error).message;
  return new Error(`The Parquet file is truncated or corrupt (${detail}).`, { cause });
}

function readMetadata(file: Uint8Array<ArrayBuffer>): FileMetaData {
  if (file[3] === 0x45) throw new Error('The Parquet file is encrypted. Export it without a key.');
  try {
    return parquetMetadata(file.buffer, { parsers: PARSERS });
  } catch (cause) {
    throw damaged(cause);
  }
}

/** Refuses what cannot be read before any of it is unpacked. Returns the unpacked size. */
function checkChunks({ row_groups: groups }: FileMetaData): number {
  let size = 0;
  for (const chunk of groups.flatMap((group) => group.columns)) {
    if (chunk.crypto_metadata) throw new Error('The Parquet file has encrypted columns.');
    const { codec = 'UNCOMPRESSED', total_uncompressed_size: bytes = 0 } = chunk.meta_data ?? {};
    if (!['UNCOMPRESSED', 'SNAPPY', ...Object.keys(COMPRESSORS)].includes(codec)) {
      throw new Error(`It is compressed with ${codec}. Export it with Snappy, gzip or zstd.`);
    }
    size += Number(bytes);
  }
  checkSize(size, 'It unpacks to');
  return size;
}

/** Each leaf's cells, a row group at a time, so that only one group is ever held twice. */
async function readColumns(
  file: ArrayBuffer,
  metadata: FileMetaData,
  leaves: Leaf[],
  job: Job,
): Promise<Cell[][]> {
  const fields = parquetSchema(metadata).children.map(({ element }) => element.name);
  const positions = leaves.map(({ path }) => fields.indexOf(path[0]));
  const columns = leaves.map((): Cell[] => []);
  const onComplete = (rows: unknown[][]): void =>
    leaves.forEach(({ path, convert }, leaf) => {
      for (const row of rows) {
        let value = row[positions[leaf]];
        for (let depth = 1; depth < path.length; depth++) value = Object(value)[path[depth]];
        columns[leaf].push(value == null ? null : convert(value));
      }
    });
  const settings = { file, metadata, compressors: COMPRESSORS, parsers: PARSERS, utf8: false };
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    if (rowEnd > rowStart) await parquetRead({ ...settings, rowStart, rowEnd, onComplete });
    job.onProgress((rowStart = rowEnd) / Number(metadata.num_rows));
  }
  return columns;
}

/** Imports a Parquet file, with the types that it declares. */
export async function readParquet(file: Uint8Array<ArrayBuffer>, job: Job): Promise<Imported> {
  const metadata = readMetadata(file);
  const size = checkChunks(metadata);
  const leaves = leavesOf(parquetSchema(metadata));
  checkColumns(leaves.length);
  checkCells(Number(metadata.num_rows) * leaves.length);
  const columns = await readColumns(
    file.buffer,
    metadata,
    leaves,
    partOf(job, 0, DECODE_SHARE),
  ).catch((cause: unknown) => Promise.reject(damaged(cause)));
  const length = columns[0]?.length ?? 0;
  const source = {
    names: leaves.map(({ path }) => path.join('.')),
    types: leaves.map(({ type }) => type),
    rows: new GridRows({ length, at: (row) => columns.map((cells) => cells[row]) }),
  };
  return importTables([source], partOf(job, DECODE_SHARE, 1), size * 2);
}
