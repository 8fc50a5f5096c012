// Every format in one, for the file at `worker-url`. Otherwise each has a worker of its own, so
// that a page downloads only the readers it uses.
import { readExcel } from './excel/read-excel.js';
import { readRecords } from './json/read-records.js';
import { readParquet } from './parquet/read-parquet.js';
import { serveImports } from './serve.js';
import { readTextFile } from './text/read-text.js';

serveImports({ text: readTextFile, records: readRecords, excel: readExcel, parquet: readParquet });
