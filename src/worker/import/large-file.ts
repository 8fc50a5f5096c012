/** Whether a source is a file that takes longer to parse than the engine takes to start. */
export function isLargeFile(source: unknown): source is Blob {
  return source instanceof Blob && source.size >= 2 ** 24;
}
