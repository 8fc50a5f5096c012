import { serveImports } from './serve.js';
import { readPlainCsv } from './text/read-plain-csv.js';

serveImports({ text: readPlainCsv });
