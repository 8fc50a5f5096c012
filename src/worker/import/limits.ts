/** The most bytes in a file, and in what a gzip file or a workbook unpacks to. */
export const MAX_BYTES = 2 ** 30;

/** One JSON document is parsed as one string, and engines cap the length of those. */
export const MAX_JSON_BYTES = 500 * 2 ** 20;

/** The most bytes of tables that one load may make. Browsers allocate no larger buffer. */
export const MAX_DATABASE_BYTES = 2000 * 2 ** 20;

/** SQLite's own limit. */
export const MAX_COLUMNS = 2000;

/** Refuses a size past its limit. `subject` opens the sentence, as in "It unpacks to". */
export function checkSize(bytes: number, subject = 'It is', limit = MAX_BYTES): void {
  if (bytes <= limit) return;
  const megabytes = limit / 2 ** 20;
  throw new Error(`${subject} more than the limit of ${megabytes} MB. Split it into parts.`);
}

export function checkColumns(count: number): void {
  if (count <= MAX_COLUMNS) return;
  throw new Error(`It has more than the limit of ${MAX_COLUMNS} columns. Leave some out.`);
}

/** Parquet can pack any number of equal cells into a few bytes, so its size alone is no bound. */
export function checkCells(count: number): void {
  if (count <= 200e6) return;
  throw new Error('It has more than the limit of 200 million cells. Split it into parts.');
}
