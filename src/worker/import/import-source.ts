import { callSafely, toError } from '../../core/errors.js';
import type { LoadOptions, LoadSource } from './options.js';
import { runImport, type Run } from './run-import.js';
import type { Imported } from './table/import-tables.js';

export type { LoadOptions, LoadSource };

/** The last part of a URL's path, which names the table. */
function fileNameOf(url: URL): string {
  if (url.protocol === 'data:' || url.protocol === 'blob:') return '';
  const last = url.pathname.split('/').findLast(Boolean) ?? '';
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

/** The source in one of three forms, with the name that goes in messages and names its table. */
function identify(source: LoadSource): { content: Blob | URL | readonly object[]; name: string } {
  if (Array.isArray(source)) return { content: source, name: '' };
  if (typeof source === 'string' || source instanceof URL) {
    const url = new URL(source, globalThis.document?.baseURI ?? globalThis.location?.href);
    return { content: url, name: fileNameOf(url) };
  }
  // Not `instanceof`, since a file may come from another frame.
  if (typeof (source as Blob | undefined)?.arrayBuffer === 'function' && 'size' in source) {
    return { content: source, name: (source as File).name ?? '' };
  }
  throw new TypeError('load takes a File, a Blob, a URL or an array of objects.');
}

/**
 * Reads a source in a worker of its own, and resolves to a complete SQLite file. A source that is
 * a SQLite file comes back as it is, with no reports. The file may be a view of a larger buffer.
 */
export async function importSource(
  source: LoadSource,
  { signal, onProgress, workerUrl, ...options }: LoadOptions & { workerUrl?: string | URL } = {},
): Promise<Imported> {
  signal?.throwIfAborted();
  const { content, name } = identify(source);
  const label = name || options.table || 'data';
  const ended = new AbortController();
  const cancelled = new Promise<never>((_, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: ended.signal });
  });
  const report: Run['report'] = (phase, fraction) => {
    if (!ended.signal.aborted) callSafely(() => onProgress?.({ name: label, phase, fraction }));
  };
  const run = { name, options, workerUrl, signal: ended.signal, report };
  try {
    const imported = await Promise.race([runImport(content, run), cancelled]);
    report('read', 1);
    return imported;
  } catch (cause) {
    signal?.throwIfAborted();
    throw new Error(`Could not load "${label}". ${toError(cause).message}`, { cause });
  } finally {
    ended.abort();
  }
}
