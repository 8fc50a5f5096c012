/** How a write ended. A refused write is a result, not an exception. */
export type OperationResult<T = void> =
  { confirmed: true; value: T } | { confirmed: false; reason: string };

/** A write that shows at once and is confirmed or refused later. */
export interface Operation<T = void> {
  /** Never rejects. */
  readonly result: Promise<OperationResult<T>>;
}
