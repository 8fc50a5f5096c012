import { Gunzip } from 'fflate';
import { checkSize } from '../limits.js';
import { concat } from './encoding.js';

/** Deflate cannot pack tighter than this, so a file that claims more is damaged, not large. */
const BEST_RATIO = 1032;
const STEP = 2 ** 16;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Unpacks one member, and returns whether it was whole. The browser verifies its checksum. */
async function inflate(
  bytes: Uint8Array,
  take: (part: Uint8Array) => void,
  onFed: (count: number) => void,
): Promise<boolean> {
  let fed = 0;
  const input = new ReadableStream<BufferSource>({
    pull(controller) {
      if (fed >= bytes.length) return controller.close();
      onFed(fed);
      controller.enqueue(bytes.slice(fed, (fed += STEP)));
    },
  });
  const reader = input.pipeThrough(new DecompressionStream('gzip')).getReader();
  for (;;) {
    const result = await reader.read().catch(() => {});
    if (!result?.value) return Boolean(result);
    take(result.value);
  }
}

/**
 * Files that were joined with `cat`, or written in blocks, have several members. Browsers read
 * only one, and do not say where it ends.
 */
function findMembers(bytes: Uint8Array): Uint8Array[] {
  const starts = [0];
  let size = 0;
  const scanner = new Gunzip((part) => (size += part.length));
  scanner.onmember = (offset) => starts.push(offset);
  for (let at = 0; at < bytes.length; at += STEP) {
    try {
      scanner.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    } catch {
      return [];
    }
    checkSize(size, 'It unpacks to');
  }
  return starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
}

async function inflateAll(
  members: Uint8Array[],
  onFed: (offset: number) => void,
): Promise<Uint8Array | undefined> {
  const parts: Uint8Array[] = [];
  let size = 0;
  const take = (part: Uint8Array): void => {
    checkSize((size += part.length), 'It unpacks to');
    parts.push(part);
  };
  for (const member of members) {
    if (!(await inflate(member, take, (count) => onFed(member.byteOffset + count)))) return;
  }
  return members.length > 0 ? concat(parts) : undefined;
}

export async function gunzip(
  bytes: Uint8Array,
  onProgress: (fraction: number) => void,
): Promise<Uint8Array> {
  // The last four bytes state the unpacked size. They may lie, so the output is counted as well.
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const stated = bytes.length > 18 ? view.getUint32(bytes.length - 4, true) : 0;
  if (stated <= bytes.length * BEST_RATIO) checkSize(stated, 'It is truncated, or it unpacks to');

  const onFed = (offset: number): void => onProgress(offset / bytes.length);
  const text = (await inflateAll([bytes], onFed)) ?? (await inflateAll(findMembers(bytes), onFed));
  if (!text) throw new Error('The gzip file is truncated or corrupt. Download it again.');
  return text;
}
