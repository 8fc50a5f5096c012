/** What is wrong with one field, in the shape of Standard Schema. A `Binder` shows it there. */
export interface EndpointIssue {
  /** Such as `['addresses', 0, 'zip']`. Empty for the whole input. */
  path: (string | number)[];
  message: string;
}

/** A call that failed. It is also the only error whose words a method can send to its caller. */
export class EndpointError extends Error {
  override name = 'EndpointError';

  /** The HTTP status; 0 if no response arrived. */
  readonly status: number;
  /** Such as `invalid`, `denied`, `not-found`, `internal`, `network`, or a method's own. */
  readonly code: string;
  /** Present when the input was refused field by field. */
  readonly issues?: EndpointIssue[];

  constructor(
    message: string,
    options: { status?: number; code?: string; issues?: EndpointIssue[]; cause?: unknown } = {},
  ) {
    super(message, options);
    this.status = options.status ?? (options.issues ? 422 : 400);
    this.code = options.code ?? (options.issues ? 'invalid' : 'failed');
    this.issues = options.issues;
  }
}
