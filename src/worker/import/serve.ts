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

function reply(message: ImportReply, ...transfer: ArrayBuffer[]): void {
  postMessage(message, { transfer });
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
  let takeRoom: (room: ArrayBuffer) => void;
  const room = new Promise<ArrayBuffer>((resolve) => (takeRoom = resolve));
  addEventListener('message', async ({ data }: MessageEvent<ImportRequest>) => {
    if ('room' in data) return takeRoom(data.room);
    if ('rows' in data) {
      for (const row of data.rows) rows.push(row);
      return;
    }
    const { input, name, options } = data;
    const job: Job = { name, options, onProgress: progressReporter() };
    try {
      if ('names' in input) {
        const imported = readers.records!(input.names, rows, job);
        return reply(imported, imported.file.buffer);
      }
      const bytes = await bytesOf(input.file);
      if (input.awaitsRoom) job.room = await room;
      const imported = await readers[input.container]!(bytes, job);
      if (!imported) return reply({ declined: bytes }, bytes.buffer);
      reply({ ...imported, spare: bytes.buffer }, imported.file.buffer, bytes.buffer);
    } catch (error) {
      reply({ error: explain(error as Error) });
    }
  });
  announceReady();
}
