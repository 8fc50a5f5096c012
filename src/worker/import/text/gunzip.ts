import { checkSize } from '../limits.js';
import { concat } from './encoding.js';

/** Deflate cannot pack tighter than this, so a file that claims more is damaged, not large. */
const BEST_RATIO = 1032;
const STEP = 2 ** 16;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export async function gunzip(
  bytes: Uint8Array,
  onProgress: (fraction: number) => void,
): Promise<Uint8Array> {
  // The last four bytes state the unpacked size. They may lie, so the output is counted as well.
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const stated = bytes.length > 18 ? view.getUint32(bytes.length - 4, true) : 0;
  if (stated <= bytes.length * BEST_RATIO) checkSize(stated, 'It is truncated, or it unpacks to');

  let fed = 0;
  const input = new ReadableStream<BufferSource>({
    pull(controller) {
      if (fed >= bytes.length) return controller.close();
      onProgress(fed / bytes.length);
      controller.enqueue(bytes.slice(fed, (fed += STEP)));
    },
  });
  const reader = input.pipeThrough(new DecompressionStream('gzip')).getReader();
  const parts: Uint8Array[] = [];
  for (let size = 0; ;) {
    const { value } = await reader.read().catch((cause: unknown) => {
      throw new Error('The gzip file is truncated or corrupt. Download it again.', { cause });
    });
    if (!value) return concat(parts);
    checkSize((size += value.length), 'It unpacks to');
    parts.push(value);
  }
}
