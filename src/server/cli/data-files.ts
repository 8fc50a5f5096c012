import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { UsageError } from './usage-error.js';

export interface DataFile {
  /** What the page calls it. Its table is named after this. */
  name: string;
  path: string;
}

/** Checks the named files, and gives each a name of its own, so that no table replaces another. */
export function resolveFiles(names: readonly string[]): DataFile[] {
  const files = new Map<string, DataFile>();
  const stems = new Set<string>();
  for (const given of names) {
    const path = readableFile(given);
    if (files.has(path)) continue;
    const [, stem, ending] = /^(.+?)((?:\.\w+)?(?:\.gz)?)$/is.exec(basename(given)) ?? [];
    let unique = stem;
    for (let copy = 2; stems.has(unique.toLowerCase()); copy++) unique = `${stem}_${copy}`;
    stems.add(unique.toLowerCase());
    files.set(path, { name: unique + ending, path });
  }
  return [...files.values()];
}

function readableFile(name: string): string {
  try {
    accessSync(name, constants.R_OK);
  } catch (error) {
    const isDenied = (error as NodeJS.ErrnoException).code === 'EACCES';
    throw new UsageError(isDenied ? `You may not read "${name}".` : `There is no file "${name}".`);
  }
  const stats = statSync(name);
  if (stats.isDirectory()) throw new UsageError(`"${name}" is a folder. Name the files in it.`);
  if (!stats.isFile()) throw new UsageError(`"${name}" is not a regular file. Save it as one.`);
  return realpathSync(name);
}
