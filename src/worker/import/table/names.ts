import { nameKey } from '../../../core/database/sql-text.js';

/** A name that SQL can carry: trimmed, with no NUL, no byte-order mark and no broken character. */
export function cleanName(name: string): string {
  return name.replace(/[\0\ufeff\p{Cs}]/gu, '').trim();
}

/** Hands out names that differ as SQLite compares them, which is without regard to case. */
export class NameSet {
  private readonly keys: Set<string>;

  constructor(taken: readonly string[] = []) {
    this.keys = new Set(taken.map(nameKey));
  }

  has(name: string): boolean {
    return this.keys.has(nameKey(name));
  }

  /** Takes `wanted`, or else the first of `wanted_2`, `wanted_3`… that is free. */
  take(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.has(name); suffix++) name = `${wanted}_${suffix}`;
    this.keys.add(nameKey(name));
    return name;
  }
}

/** A file's name without its extensions: `sales.2025` for `sales.2025.csv.gz`. */
export function stemOf(fileName: string): string {
  return fileName.replace(/\.(gz|gzip)$/i, '').replace(/\.[a-z][a-z\d]{0,7}$/i, '');
}
