export type { RunParams } from './client/bindings.js';
export type { SqlDatabaseOptions, TableDescription } from './database-options.js';
export type { LoadOptions, LoadSource } from './import/import-source.js';
export type { ImportNote, TableReport } from './import/report.js';
export { SqlDatabase, type RunResult } from './sql-database.js';
