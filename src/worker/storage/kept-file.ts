/** A file in the journal. Its parts are turned into a Blob only when a new worker needs it. */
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

export const blobOf = (file: KeptFile): Blob => (Array.isArray(file) ? new Blob(file) : file);
