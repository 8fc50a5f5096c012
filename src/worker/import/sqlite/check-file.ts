/** Checks that a SQLite file is as long as its header says. The engine checks what is in it. */
export function checkSqliteFile(file: Uint8Array): void {
  const view = new DataView(file.buffer, file.byteOffset);
  const hasHeader = file.length >= 100;
  const stated = hasHeader ? view.getUint16(16) : 512;
  const pageSize = stated === 1 ? 65536 : stated;
  if (pageSize < 512 || pageSize & (pageSize - 1)) {
    throw new Error('The SQLite file is corrupt: its header is damaged.');
  }
  // The page count holds only if it was written along with the latest change.
  const pages = hasHeader && view.getUint32(24) === view.getUint32(92) ? view.getUint32(28) : 1;
  if (file.length < pages * pageSize || file.length % pageSize !== 0) {
    throw new Error('The SQLite file is truncated. Copy or download it again.');
  }
  // A file in write-ahead mode would make SQLite look for a log beside it.
  file.fill(1, 18, 20);
}
