import { launchWorker, type LaunchOptions } from '../launch.js';
import { checkedOptions } from './check-options.js';
import { download } from './download.js';
import { isLargeFile } from './large-file.js';
import { checkSize } from './limits.js';
import type { ImportOptions, LoadProgress } from './options.js';
import {
  bytesOf,
  type FileContent,
  type ImportInput,
  type ImportOutcome,
  type ImportReply,
  type ImportRequest,
} from './protocol.js';
import { sniff, SNIFF_BYTES, type Container } from './sniff.js';
import { checkSqliteFile } from './sqlite/check-file.js';
import type { Imported } from './table/import-tables.js';
import { warmMemory } from './warm-memory.js';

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
function ask(worker: Worker, input: ImportInput, run: Run, done = 0): Promise<ImportOutcome> {
  return new Promise<ImportOutcome>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<ImportReply>) => {
      if ('fraction' in data) run.report('read', done + data.fraction * (1 - done));
      else if ('error' in data) reject(new Error(data.error));
      else resolve(data);
    };
    worker.onerror = () => reject(new Error('Reading it failed, probably for lack of memory.'));
    const request: ImportRequest = { input, name: run.name, options: run.options };
    const moved = 'file' in input && input.file instanceof Uint8Array ? [input.file.buffer] : [];
    worker.postMessage(request, moved);
  }).finally(() => worker.terminate());
}

async function askForCsv(file: FileContent, run: Run): Promise<ImportOutcome> {
  const worker = await startWorker('csv', run);
  const outcome = ask(worker, { file, container: 'text', awaitsRoom: isLargeFile(file) }, run);
  if (!isLargeFile(file)) return outcome;
  const sending = warmMemory(file.size, run.signal).then((room) =>
    worker.postMessage({ room } satisfies ImportRequest, [room]),
  );
  return (await Promise.all([outcome, sending]))[0];
}

async function importFile(file: FileContent, run: Run): Promise<Imported> {
  if ('size' in file) checkSize(file.size);
  run.report('read', 0);
  const head = await bytesOf(file.slice(0, SNIFF_BYTES));
  const container = sniff(head);
  if (container === 'sqlite') {
    const bytes = await bytesOf(file);
    checkSqliteFile(bytes);
    return { file: bytes, reports: [] };
  }
  if (container === 'text' && !NOT_PLAIN_CSV.includes(head[0])) {
    const outcome = await askForCsv(file, run);
    if (!('declined' in outcome)) return outcome;
    file = outcome.declined;
  }
  return (await ask(await startWorker(container, run), { file, container }, run)) as Imported;
}

async function importRecords(records: readonly object[], run: Run): Promise<Imported> {
  const pageShare = 0.7;
  const [worker, { sendRecords }] = await Promise.all([
    startWorker('text', run),
    import('./send-records.js'),
  ]);
  const names = await sendRecords(records, run.signal, (rows, fraction) => {
    worker.postMessage({ rows } satisfies ImportRequest);
    run.report('read', fraction * pageShare);
  });
  return (await ask(worker, { names }, run, pageShare)) as Imported;
}

export async function runImport(
  source: Blob | URL | readonly object[],
  given: Run,
): Promise<Imported> {
  const run = { ...given, options: checkedOptions(given.options) };
  if (Array.isArray(source)) return importRecords(source, run);
  if (!(source instanceof URL)) return importFile(source as Blob, run);
  run.report('download', 0);
  const file = await download(source, run.signal, (fraction) => run.report('download', fraction));
  return importFile(file, run);
}
