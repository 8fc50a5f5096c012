import { readExcel } from './excel/read-excel.js';
import { serveImports } from './serve.js';

serveImports({ excel: readExcel });
