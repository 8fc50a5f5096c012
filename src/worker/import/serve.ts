import { announceReady } from '../handshake.js';
import type { RecordCell } from './json/flatten.js';
import { bytesOf, type ImportReply, type ImportRequest } from './protocol.js';
import type { Container } from './sniff.js';
import type { Imported, Job } from './table/import-tables.js';

export type Readers = {
  [container in Container]?: (
    file: Uint8Array<ArrayBuffer>,
    job: Job,
  ) => Imported | undefined | Promise<Imported>;
} & { records?: (names: string[], rows: RecordCell[][], job: Job) => Imported };

function reply(message: ImportReply): void {
  const bytes = 'file' in message ? message.file : 'declined' in message && message.declined;
  postMessage(message, { transfer: bytes ? [bytes.buffer] : [] });
}

/** Reports steps of at least a hundredth, and never a step back. */
function progressReporter(): Job['onProgress'] {
  let reported = 0;
  return (fraction) => {
    if (fraction >= reported + 0.01 && fraction < 1) reply({ fraction: (reported = fraction) });
  };
}

function explain({ message }: Error): string {
  const isMemory = /allocation failed|out of memory/i.test(message);
  return isMemory ? 'There is not enough memory for it on this device.' : message;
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
      if ('names' in input) return reply(readers.records!(input.names, rows, job));
      const bytes = await bytesOf(input.file);
      reply((await readers[input.container]!(bytes, job)) ?? { declined: bytes });
    } catch (error) {
      reply({ error: explain(error as Error) });
    }
  });
  announceReady();
}
