import { setTimeout as delay } from 'node:timers/promises';
import { untilAborted } from '../../core/database/abort.js';
import { refusal } from '../../core/database/sql-tokens.js';
import { requestCancel } from './cancel-request.js';
import type { Connection, PoolClient, PostgresPool, TextResult } from './driver.js';

const AS_TEXT = { getTypeParser: () => (text: string) => text };
const CANCEL_TRIES = 8;

export interface TransactionLimits {
  timeout: number;
  maxBytes: number;
  signal?: AbortSignal;
}

export interface Transaction {
  /** The same object for as long as the connection lives. */
  readonly session: object;
  /** Cells come as the server's text, whatever parsers the host has set on `pg`. */
  run(text: string, values?: unknown[]): Promise<TextResult>;
  /** Has the server check that `text` is one valid statement. Nothing is planned or read. */
  parse(text: string): Promise<void>;
}

function opening(timeout: number): string {
  const settings = [
    `statement_timeout = ${timeout}`,
    // These fix how cells are written and literals are read, whatever the role's defaults.
    'DateStyle = ISO',
    'bytea_output = hex',
    'extra_float_digits = 3',
    'standard_conforming_strings = on',
    'cursor_tuple_fraction = 1',
    // A scan that joins another in mid-table would give each page a different order.
    'synchronize_seqscans = off',
  ];
  return ['BEGIN READ ONLY', ...settings.map((setting) => `SET LOCAL ${setting}`)].join('; ');
}

/** A session's advisory locks would outlive the rollback. */
const CLOSING = 'ROLLBACK; SELECT pg_catalog.pg_advisory_unlock_all()';

/** Runs `work` in a read-only transaction that is always rolled back. */
export function readOnly<T>(
  pool: PostgresPool,
  limits: TransactionLimits,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  limits.signal?.throwIfAborted();
  const run = async () => {
    const client = (await pool.connect()) as PoolClient;
    if (typeof client?.release !== 'function' || !client.connection) {
      throw new TypeError('postgresProvider needs a Pool of the pg package, not a Client.');
    }
    return withClient(client, limits, work);
  };
  // The caller hears of an abort at once, while the connection is cleaned up behind it.
  return untilAborted(run(), limits.signal);
}

async function withClient<T>(
  client: PoolClient,
  { timeout, maxBytes, signal: caller }: TransactionLimits,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  const { stream } = client.connection;
  const stopper = new AbortController();
  const { signal } = stopper;
  let isWorking = true;
  let cancelling: Promise<void> | undefined;

  // A cancel that arrives between two statements is lost, so it is repeated.
  async function cancelUntilStopped(): Promise<void> {
    for (let tries = 0; isWorking && tries < CANCEL_TRIES; tries++) {
      await requestCancel(client);
      if (isWorking) await delay(20 * 2 ** Math.min(tries, 4));
    }
    if (isWorking) stream.destroy();
  }
  function stop(reason: unknown): void {
    stopper.abort(reason);
    cancelling ??= cancelUntilStopped();
  }

  // Counted as they arrive, since one huge cell could exhaust the process before `pg` returns it.
  let bytes = 0;
  const count = (chunk: Uint8Array) => {
    if ((bytes += chunk.length) <= maxBytes) return;
    stop(refusal(`The result is over ${maxBytes} bytes. Select fewer rows or shorter values.`));
    stream.destroy();
  };
  const onAbort = () => stop(caller?.reason);
  // The server's timeout is for each statement, and a query can lift it for the next one.
  const tooSlow = () => stop(timedOut(timeout));
  const timer = setTimeout(tooSlow, timeout + 1000);
  // A lost connection fails the running statement too. Unheard, it would end the process.
  const ignore = () => {};
  client.on('error', ignore);
  stream.on('data', count);
  caller?.addEventListener('abort', onAbort);

  const run = (text: string, values?: unknown[]) => {
    caller?.throwIfAborted();
    signal.throwIfAborted();
    return client.query({ text, values, rowMode: 'array', types: AS_TEXT });
  };
  try {
    await run(opening(timeout));
    return await work({ session: client, run, parse: (text) => parseOnly(client, text) });
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    isWorking = false;
    clearTimeout(timer);
    caller?.removeEventListener('abort', onAbort);
    stream.off('data', count);
    // A late cancel must not hit the next user of this connection.
    await cancelling;
    const isClean = await client.query({ text: CLOSING }).then(Boolean, () => false);
    client.release(!isClean);
    if (isClean) client.off('error', ignore);
  }
}

export function timedOut(timeout: number): Error {
  return refusal(`The query was stopped after ${timeout / 1000} s. Filter it, or simplify it.`);
}

/** The protocol's Parse message takes only one statement, so a second cannot slip through. */
function parseOnly(client: PoolClient, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    void client.query({
      submit(connection: Connection) {
        connection.parse({ text });
        connection.sync();
      },
      handleError: reject,
      handleReadyForQuery: () => resolve(),
    });
  });
}
