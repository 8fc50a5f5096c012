import { readRecords } from './json/read-records.js';
import { serveImports } from './serve.js';
import { readTextFile } from './text/read-text.js';

serveImports({ text: readTextFile, records: readRecords });
