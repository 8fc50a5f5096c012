// The saved form of a workspace. docs/saving.md describes it; every release must open version 1.
import { parseTurns } from '../orchestrator/history.js';
import { isObject } from '../signals/shared/json.js';
import { SessionError } from './session-store.js';

const FORMAT = 'askgrid-workspace';
const VERSION = 1;

/** The tables of one load, as a SQLite file. */
export interface SavedFile {
  id: string;
  tables: string[];
  /** The file in base64. In a store it is missing, and the bytes have a key of their own. */
  data?: string;
}

export interface SavedWorkspace {
  /** The state of each view and chat. A chat's has `turns`. */
  members: Record<string, unknown>;
  files: SavedFile[];
}

export function encodeWorkspace({ members, files }: SavedWorkspace): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(
    JSON.stringify({ format: FORMAT, version: VERSION, members, files }),
  );
}

function isFile(file: unknown): file is SavedFile {
  const { id, tables, data = '' } = Object(file) as Partial<SavedFile>;
  return Array.isArray(tables) && [id, data, ...tables].every((text) => typeof text === 'string');
}

/** Throws a `corrupt` or `newer` error, in which `subject` names the data, unless all is sound. */
export function decodeWorkspace(bytes: Uint8Array, subject: string): SavedWorkspace {
  const corrupt = (why: string, cause?: unknown): SessionError =>
    new SessionError('corrupt', `${subject} ${why}.`, { cause });
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw corrupt('is damaged, or is not a workspace', error);
  }
  if (!isObject(parsed) || parsed.format !== FORMAT) throw corrupt('is not a workspace');
  const { version, members, files } = parsed;
  if (typeof version === 'number' && version > VERSION) {
    const message = `${subject} comes from a newer askgrid (format ${version}; this page reads ${VERSION}).`;
    throw new SessionError('newer', message);
  }
  const hasMembers = isObject(members) && !Array.isArray(members);
  if (version !== VERSION || !hasMembers || !Array.isArray(files) || !files.every(isFile)) {
    throw corrupt('is damaged');
  }
  try {
    for (const state of Object.values(members))
      if (isObject(state) && 'turns' in state) parseTurns(state.turns);
  } catch (error) {
    throw corrupt('has a damaged conversation', error);
  }
  return { members, files };
}

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  // A multiple of three, so that the parts need no padding.
  for (let at = 0; at < bytes.length; at += 30_000) {
    parts.push(btoa(String.fromCharCode(...bytes.subarray(at, at + 30_000))));
  }
  return parts.join('');
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
