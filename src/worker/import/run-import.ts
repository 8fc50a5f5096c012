import { launchWorker, type LaunchOptions } from '../launch.js';
import { checkedOptions } from './check-options.js';
import { download } from './download.js';
import { checkSize } from './limits.js';
import type { ImportOptions, LoadProgress } from './options.js';
import type { ImportInput, ImportReply, ImportRequest } from './protocol.js';
import { sendRecords } from './send-records.js';
import { sniff, SNIFF_BYTES, type Container } from './sniff.js';
import { checkSqliteFile } from './sqlite/check-file.js';
import type { Imported } from './table/import-tables.js';

/** `csv` reads only CSV in UTF-8, and is that much smaller than `text`. */
const SCRIPTS: Record<Exclude<Container, 'sqlite'> | 'csv', LaunchOptions['source']> = {
  csv: () => import('inline-worker:worker/import/csv.worker'),
  text: () => import('inline-worker:worker/import/text.worker'),
  excel: () => import('inline-worker:worker/import/excel.worker'),
  parquet: () => import('inline-worker:worker/import/parquet.worker'),
};

/** The first byte of JSON, of gzip, and of UTF-16 with its mark. */
const NOT_PLAIN_CSV = [0x5b, 0x7b, 0x1f, 0xfe, 0xff];

/** One load, as the page sees it. */
export interface Run {
  name: string;
  options: ImportOptions;
  workerUrl?: string | URL;
  /** Aborts when the load ends, for whatever reason, and so ends its worker and its download. */
  signal: AbortSignal;
  report(phase: LoadProgress['phase'], fraction: number | null): void;
}

async function startWorker(kind: keyof typeof SCRIPTS, run: Run): Promise<Worker> {
  const { workerUrl, signal } = run;
  const worker = await launchWorker({ role: 'import', source: SCRIPTS[kind], workerUrl });
  if (signal.aborted) worker.terminate();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => worker.terminate());
  return worker;
}

/** `done` is the share of the work that the page has done already. */
function ask(
  worker: Worker,
  input: ImportInput,
  run: Run,
  done = 0,
): Promise<Imported | undefined> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<ImportReply>) => {
      if ('fraction' in data) run.report('read', done + data.fraction * (1 - done));
      else if ('error' in data) reject(new Error(data.error));
      else resolve(data.imported);
    };
    worker.onerror = () => reject(new Error('Reading it failed, probably for lack of memory.'));
    worker.postMessage({ input, name: run.name, options: run.options } satisfies ImportRequest);
  });
}

async function importFile(file: Blob, run: Run): Promise<Imported> {
  checkSize(file.size);
  run.report('read', 0);
  const head = await file
    .slice(0, SNIFF_BYTES)
    .arrayBuffer()
    .catch((cause: unknown) => {
      throw new Error(
        'It cannot be read. It may be a folder, or have changed since it was chosen.',
        { cause },
      );
    });
  const container = sniff(new Uint8Array(head));
  if (container === 'sqlite') {
    const bytes = new Uint8Array(await file.arrayBuffer());
    checkSqliteFile(bytes);
    return { file: bytes, reports: [] };
  }
  const readWith = async (kind: keyof typeof SCRIPTS): Promise<Imported | undefined> => {
    const worker = await startWorker(kind, run);
    return ask(worker, { file, container }, run).finally(() => worker.terminate());
  };
  const mayBePlainCsv = container === 'text' && !NOT_PLAIN_CSV.includes(new Uint8Array(head)[0]);
  return ((mayBePlainCsv && (await readWith('csv'))) || (await readWith(container)))!;
}

async function importRecords(records: readonly object[], run: Run): Promise<Imported> {
  const pageShare = 0.7;
  const worker = await startWorker('text', run);
  const names = await sendRecords(records, run.signal, (rows, fraction) => {
    worker.postMessage({ rows } satisfies ImportRequest);
    run.report('read', fraction * pageShare);
  });
  return (await ask(worker, { names }, run, pageShare))!;
}

export async function runImport(
  source: Blob | URL | readonly object[],
  given: Run,
): Promise<Imported> {
  const run = { ...given, options: checkedOptions(given.options) };
  if (Array.isArray(source)) return importRecords(source, run);
  if (!(source instanceof URL)) return importFile(source as Blob, run);
  // Most files are CSV, so its reader is fetched alongside. A failure shows when it is needed.
  if (!run.workerUrl) SCRIPTS.csv().catch(() => {});
  run.report('download', 0);
  const file = await download(source, run.signal, (fraction) => run.report('download', fraction));
  return importFile(file, run);
}
