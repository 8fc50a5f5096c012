/** Refuses a page that makes no sense, before its numbers reach any SQL. */
export function checkRange(start: number, count: number): void {
  const isCount = Number.isInteger(count) || count === Infinity;
  if (Number.isSafeInteger(start) && start >= 0 && isCount && count >= 0) return;
  throw new RangeError(`Rows are read by whole numbers from 0 up, not (${start}, ${count}).`);
}
