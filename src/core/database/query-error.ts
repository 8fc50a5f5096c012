/** A query that was refused or that failed. */
export class QueryError extends Error {
  override name = 'QueryError';

  /**
   * True when the message can hold no cell value: the failure came before any row was read, or the
   * words are fixed. At `model-access="schema"` only such messages reach the model.
   */
  readonly valueFree: boolean;

  constructor(message: string, options: { valueFree?: boolean; cause?: unknown } = {}) {
    super(message, options);
    this.valueFree = options.valueFree ?? false;
  }
}
