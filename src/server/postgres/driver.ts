// The parts of `pg` that we use, by shape, so that neither it nor its types need be installed.

/** A `Pool` of the `pg` package. */
export interface PostgresPool {
  connect(): Promise<unknown>;
  on?(event: 'error', listener: (error: Error) => void): unknown;
  listenerCount?(event: 'error'): number;
}

export interface TextResult {
  fields: { name: string; dataTypeID: number }[];
  rows: (string | null)[][];
}

export interface Connection {
  parse(message: { text: string }): void;
  sync(): void;
  stream: {
    on(event: 'data', listener: (chunk: Uint8Array) => void): unknown;
    off(event: 'data', listener: (chunk: Uint8Array) => void): unknown;
    destroy(): void;
  };
}

export interface PoolClient {
  host: string;
  port: number;
  processID: number;
  secretKey: number;
  connection: Connection;
  query(query: object): Promise<TextResult>;
  release(destroy?: boolean): void;
  on(event: 'error', listener: () => void): unknown;
  off(event: 'error', listener: () => void): unknown;
}

/** An error that the server sent. Others come from the connection. */
export interface ServerError extends Error {
  severity: string;
  code: string;
  hint?: string;
  /** Set when the error was raised inside a function. */
  where?: string;
}

export function isServerError(error: unknown): error is ServerError {
  return error instanceof Error && 'severity' in error && 'code' in error;
}
