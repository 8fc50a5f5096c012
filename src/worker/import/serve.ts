import { announceReady } from '../handshake.js';
import type { RecordCell } from './json/flatten.js';
import type { ImportReply, ImportRequest } from './protocol.js';
import type { Container } from './sniff.js';
import type { Imported, Job } from './table/import-tables.js';

export type Readers = {
  [container in Container]?: (
    file: Uint8Array<ArrayBuffer>,
    job: Job,
  ) => Imported | undefined | Promise<Imported>;
} & { records?: (names: string[], rows: RecordCell[][], job: Job) => Imported };

function reply(message: ImportReply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

/** Reports steps of at least a hundredth, and never a step back. */
function progressReporter(): Job['onProgress'] {
  let reported = 0;
  return (fraction) => {
    if (fraction >= reported + 0.01 && fraction < 1) reply({ fraction: (reported = fraction) });
  };
}

function explain(error: unknown): string {
  const { name, message } = error as Error;
  if (name === 'NotReadableError' || name === 'NotFoundError') {
    return 'It cannot be read. It may be a folder, or have changed since it was chosen.';
  }
  return /allocation failed|out of memory/i.test(message)
    ? 'There is not enough memory for it on this device.'
    : message;
}

/** Makes this worker an import worker for the given formats. */
export function serveImports(readers: Readers): void {
  const rows: RecordCell[][] = [];
  addEventListener('message', async ({ data }: MessageEvent<ImportRequest>) => {
    if ('rows' in data) {
      for (const row of data.rows) rows.push(row);
      return;
    }
    const { input, name, options } = data;
    const job = { name, options, onProgress: progressReporter() };
    try {
      const imported =
        'names' in input
          ? readers.records!(input.names, rows, job)
          : await readers[input.container]!(new Uint8Array(await input.file.arrayBuffer()), job);
      reply({ imported }, imported && [imported.file.buffer]);
    } catch (error) {
      reply({ error: explain(error) });
    }
  });
  announceReady();
}
