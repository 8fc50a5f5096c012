import { readParquet } from './parquet/read-parquet.js';
import { serveImports } from './serve.js';

serveImports({ parquet: readParquet });
