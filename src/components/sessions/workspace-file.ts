import { toError } from '../../core/errors.js';
import {
  decodeWorkspace,
  encodeWorkspace,
  fromBase64,
  toBase64,
} from '../../core/sessions/format.js';
import { SessionError } from '../../core/sessions/session-store.js';
import { SqlDatabase } from '../../worker/sql-database.js';
import type { OwnTables, TableFile } from './own-tables.js';
import type { SessionHost } from './session-host.js';

/** Engines cap a string at about 512 MB, and the file is read as one. */
const MAX_BYTES = 500e6;

function tooLarge(): SessionError {
  return new SessionError('quota', `A workspace file can hold ${MAX_BYTES / 1e6} MB at most.`);
}

export async function writeWorkspaceFile(host: SessionHost, own: OwnTables): Promise<Blob> {
  const members = host.members.getStates();
  const exported = await Promise.all(own.loads.map((load) => own.export(load)));
  if (exported.reduce((sum, { bytes }) => sum + (bytes.length * 4) / 3, 0) > MAX_BYTES)
    throw tooLarge();
  const files = exported.map(({ bytes, ...file }) => ({ ...file, data: toBase64(bytes) }));
  return new Blob([encodeWorkspace({ members, files })], { type: 'application/json' });
}

/** Replaces the state and the person's tables. A bad file changes nothing. */
export async function readWorkspaceFile(
  host: SessionHost,
  own: OwnTables,
  blob: Blob,
): Promise<void> {
  if (!(blob instanceof Blob)) throw new TypeError('A workspace is opened from a File or a Blob.');
  if (blob.size > MAX_BYTES) throw tooLarge();
  const subject = blob instanceof File ? `“${blob.name}”` : 'The file';
  const { members, files } = decodeWorkspace(new Uint8Array(await blob.arrayBuffer()), subject);
  const before = own.loads;
  try {
    const decoded = files.map((file) => ({ ...file, bytes: fromBase64(file.data ?? '') }));
    // One load is all or nothing by itself. With more, the later ones must be known to be sound.
    if (decoded.length > 1) await rehearse(decoded.slice(1), host.element.workerUrl);
    for (const file of decoded) await own.load(file);
  } catch (cause) {
    const message = `${subject} has a table that cannot be opened. ${toError(cause).message}`;
    throw new SessionError('corrupt', message, { cause });
  }
  await own.remove(before);
  host.members.restoreStates(members);
}

async function rehearse(files: TableFile[], workerUrl?: string): Promise<void> {
  const scratch = new SqlDatabase({ workerUrl });
  try {
    for (const { bytes } of files) await scratch.load(new File([bytes], 'tables.sqlite'));
  } finally {
    await scratch.close();
  }
}
