/** A file in the journal. One that was loaded is kept as bytes, in one or two parts. */
export type KeptFile = Blob | Uint8Array<ArrayBuffer>[];

/** A spare buffer that is longer than the file by more than this would hold memory for nothing. */
const MOST_WASTE = 1.5;

/**
 * A copy of `bytes`. Touching new memory costs ten times as much as copying, and a Blob does that
 * in two processes. So the copy goes as far as it can into `spare`, which is in use already.
 */
export function keepCopy(bytes: Uint8Array<ArrayBuffer>, spare?: ArrayBuffer): KeptFile {
  if (!spare || spare.byteLength > bytes.length * MOST_WASTE) return [bytes.slice()];
  const head = new Uint8Array(spare).subarray(0, bytes.length);
  head.set(bytes.subarray(0, head.length));
  return [head, bytes.slice(head.length)];
}

/** The file's bytes. A file in one part gives that part itself. */
export async function keptBytes(file: KeptFile): Promise<Uint8Array<ArrayBuffer>> {
  if (Array.isArray(file) && file.length === 1) return file[0];
  return new Uint8Array(await (Array.isArray(file) ? new Blob(file) : file).arrayBuffer());
}
