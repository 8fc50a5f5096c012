export type { RunParams } from './client/bindings.js';
export type { SqlDatabaseOptions, TableDescription } from './database-options.js';
export type {
  ColumnImportOptions,
  ImportOptions,
  LoadOptions,
  LoadProgress,
  LoadSource,
  ValueOptions,
} from './import/options.js';
export type { ImportNote, TableReport } from './import/report.js';
export { SqlDatabase, type RunResult } from './sql-database.js';
