// Reads the parts of a ZIP archive as streams. The browser does the inflating.
import { checkSize } from '../limits.js';

const END = 0x06054b50;
const END_64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** A field that holds this has its real value in the entry's ZIP64 extension. */
const ELSEWHERE = 0xffffffff;
const STORED = 0;
const STEP = 0xffff;

interface Entry {
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

export function damaged(cause?: unknown): Error {
  return new Error('The workbook is truncated or corrupt. Download or save it again.', { cause });
}

/**
 * An entry as a gzip stream. Gzip is the same deflate data with the same checksum after it, so in
 * this form the browser also verifies every byte and the stated size.
 */
function* asGzip(data: Uint8Array, { method, crc, size }: Entry): Generator<BufferSource> {
  yield Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
  const storedBlock = (length: number, isLast: number): Uint8Array<ArrayBuffer> =>
    Uint8Array.of(isLast, length, length >> 8, ~length, ~length >> 8);
  for (let at = 0; at < data.length; at += STEP) {
    const piece = data.slice(at, at + STEP);
    if (method === STORED) yield storedBlock(piece.length, 0);
    yield piece;
  }
  if (method === STORED) yield storedBlock(0, 1);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, crc, true);
  trailer.setUint32(4, size, true);
  yield new Uint8Array(trailer.buffer);
}

export class Zip {
  /** By path in lower case, as the parts of a workbook are compared. */
  private readonly entries = new Map<string, Entry>();
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    try {
      this.readDirectory();
    } catch (error) {
      throw error instanceof RangeError ? damaged(error) : error;
    }
    const sizes = [...this.entries.values()].map((entry) => entry.size);
    checkSize(
      sizes.reduce((sum, size) => sum + size, 0),
      'It unpacks to',
    );
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** The unpacked size of a part, or 0 if there is no such part. */
  sizeOf(path: string): number {
    return this.entries.get(path.toLowerCase())?.size ?? 0;
  }

  async *read(path: string): AsyncGenerator<Uint8Array> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry || entry.offset + 30 > this.bytes.length) throw damaged();
    const { offset } = entry;
    const start = offset + 30 + this.short(offset + 26) + this.short(offset + 28);
    const pieces = asGzip(this.bytes.subarray(start, start + entry.packedSize), entry);
    const input = new ReadableStream<BufferSource>({
      pull(controller) {
        const { done, value } = pieces.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    });
    const reader = input.pipeThrough(new DecompressionStream('gzip')).getReader();
    for (let size = 0; ;) {
      const { value } = await reader
        .read()
        .catch((cause: unknown) => Promise.reject(damaged(cause)));
      if (!value) return;
      // The size limit was checked against what the directory states, so hold it to its word.
      if ((size += value.length) > entry.size) throw damaged();
      yield value;
    }
  }

  private short(at: number): number {
    return this.view.getUint16(at, true);
  }

  private word(at: number): number {
    return this.view.getUint32(at, true);
  }

  private long(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }

  private readDirectory(): void {
    // Only a comment of up to 64 kB can follow the end record.
    let end = this.bytes.length - 22;
    while (this.word(end) !== END) if (--end < this.bytes.length - 22 - 0xffff) throw damaged();
    const is64 = end >= 20 && this.word(end - 20) === END_64_LOCATOR;
    let at = is64 ? this.long(this.long(end - 12) + 48) : this.word(end + 16);
    while (this.word(at) === DIRECTORY_ENTRY) {
      if (this.short(at + 8) & 1) {
        throw new Error('It is an encrypted ZIP archive. Unpack it with its password first.');
      }
      const nameEnd = at + 46 + this.short(at + 28);
      const extrasEnd = nameEnd + this.short(at + 30);
      let extra = nameEnd;
      while (extra < extrasEnd && this.short(extra) !== 1) extra += 4 + this.short(extra + 2);
      const [size, packedSize, offset] = [24, 20, 42]
        .map((field) => this.word(at + field))
        .map((value) => (value === ELSEWHERE ? this.long((extra += 8) - 4) : value));
      const name = new TextDecoder().decode(this.bytes.subarray(at + 46, nameEnd));
      const entry = {
        method: this.short(at + 10),
        crc: this.word(at + 16),
        size,
        packedSize,
        offset,
      };
      this.entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), entry);
      at = extrasEnd + this.short(at + 32);
    }
  }
}
