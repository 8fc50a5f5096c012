/** Whatever was thrown, as an `Error`. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  const { message } = Object(thrown) as { message?: unknown };
  return new Error(typeof message === 'string' ? message : String(thrown), { cause: thrown });
}

/** Calls someone else's callback. A throw is logged, and does not stop our own work. */
export function callSafely(callback: () => unknown): void {
  try {
    callback();
  } catch (error) {
    console.error(error);
  }
}
