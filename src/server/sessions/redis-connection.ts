// The parts of `redis` that we use, by shape, so that neither it nor its types need be installed.

interface Client {
  readonly isOpen: boolean;
  connect(): Promise<unknown>;
  destroy(): void;
  on(event: 'error', listener: (error: Error) => void): unknown;
  sendCommand(command: (string | Buffer)[], options?: object): Promise<unknown>;
  subscribe(channel: string, listener: () => void): Promise<void>;
  unsubscribe(channel: string, listener: () => void): Promise<void>;
}

interface Driver {
  createClient(options: object): Client;
}

/** Makes replies come as bytes. 36 is RESP's mark for a bulk string, `$`. */
export const AS_BYTES = { typeMapping: { 36: Buffer } };

async function importDriver(): Promise<Driver> {
  const name = 'redis';
  return import(name).catch((cause: unknown) => {
    throw new Error('To use Redis, install its client: npm install redis', { cause });
  });
}

/** One connection, opened on first use. While Redis is down, calls fail at once and do not queue. */
export class RedisConnection {
  #opening?: Promise<Client>;
  #closed = false;

  constructor(private readonly url: string) {}

  client(): Promise<Client> {
    if (this.#closed) return Promise.reject(new Error('The connection to Redis is closed.'));
    return (this.#opening ??= this.#open().catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    }));
  }

  /** Runs a Lua script, which Redis does atomically. */
  async run<T>(
    script: string,
    keys: string[],
    values: (string | Buffer)[],
    options?: object,
  ): Promise<T> {
    const command = ['EVAL', script, String(keys.length), ...keys, ...values];
    return (await (await this.client()).sendCommand(command, options)) as T;
  }

  async close(): Promise<void> {
    this.#closed = true;
    const client = await this.#opening?.catch(() => undefined);
    if (client?.isOpen) client.destroy();
  }

  async #open(): Promise<Client> {
    let hasConnected = false;
    const reconnectStrategy = (tries: number): number | false =>
      hasConnected && Math.min(100 * (tries + 1), 2000);
    const { createClient } = await importDriver();
    const client = createClient({
      url: this.url,
      RESP: 2,
      disableOfflineQueue: true,
      socket: { reconnectStrategy },
    });
    // Each failure also reaches the call that it hits.
    client.on('error', () => {});
    await client.connect();
    hasConnected = true;
    return client;
  }
}
