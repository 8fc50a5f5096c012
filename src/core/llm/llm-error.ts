/** Why a call to a model failed. More kinds may be added. */
export type LLMErrorKind =
  | 'auth'
  | 'quota'
  | 'rate-limit'
  | 'model'
  | 'context'
  | 'request'
  | 'server'
  | 'network'
  | 'timeout'
  | 'cut-off'
  | 'response';

export interface LLMErrorDetails {
  kind: LLMErrorKind;
  status?: number;
  url?: string;
  serverMessage?: string;
  retryAfter?: number;
  cause?: unknown;
}

/** A failed call to a model. The message names the cause and says what to do. */
export class LLMError extends Error {
  override name = 'LLMError';

  /** The cause, for code to act on. */
  declare readonly kind: LLMErrorKind;
  /** The HTTP status, if a response arrived. An error inside a stream has 200. */
  declare readonly status?: number;
  /** The address that was called. */
  declare readonly url?: string;
  /** The server's own words, which `message` quotes too. */
  declare readonly serverMessage?: string;
  /** How many milliseconds the server asked its caller to wait. */
  declare readonly retryAfter?: number;

  constructor(message: string, { cause, ...details }: LLMErrorDetails) {
    super(message, cause === undefined ? undefined : { cause });
    Object.assign(this, details);
  }
}
