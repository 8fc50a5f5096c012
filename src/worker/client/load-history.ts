import type { TableSchema } from '../../core/database/schema.js';
import { nameKey } from '../../core/database/sql-text.js';
import type { LoadOptions, LoadSource } from '../import/import-source.js';
import type { TableReport } from '../import/report.js';
import { plainReport } from '../storage/plain-report.js';

/** One call of `load`, with those of its tables that have been neither replaced nor removed. */
export interface LoadRecord {
  source: LoadSource;
  options: LoadOptions;
  reports: TableReport[];
}

/** Which tables came from which `load`. */
export class LoadHistory {
  records: readonly LoadRecord[] = [];

  add(record: LoadRecord): void {
    const replaced = new Set(record.reports.map(({ table }) => nameKey(table)));
    this.#keep((table) => !replaced.has(table));
    this.records = [...this.records, record];
  }

  keepOnly(tableNames: string[]): void {
    const present = new Set(tableNames.map(nameKey));
    this.#keep((table) => present.has(table));
  }

  /** The table as it is now, with what was noted when it was loaded. */
  reportOn(table: TableSchema): TableReport {
    const current = plainReport(table);
    const loaded = this.records.flatMap((it) => it.reports).find((it) => it.table === table.name);
    if (!loaded) return current;
    const columns = current.columns.map(
      (column) => loaded.columns.find(({ name }) => name === column.name) ?? column,
    );
    return structuredClone({ ...loaded, rowCount: current.rowCount, columns });
  }

  #keep(isKept: (table: string) => boolean): void {
    this.records = this.records
      .map((it) => ({ ...it, reports: it.reports.filter(({ table }) => isKept(nameKey(table))) }))
      .filter(({ reports }) => reports.length > 0);
  }
}
