import { randomUUID } from 'node:crypto';
import { ownersOf } from '../../core/signals/shared/apply.js';
import { Ledger, type LedgerState } from '../../core/signals/shared/ledger.js';
import { RedisConnection } from '../sessions/redis-connection.js';
import { APPEND, COMPACT, LEASE, READ } from './redis-scripts.js';
import type { RoomBackend, RoomStream, StreamItem, StreamReader } from './room-stream.js';

const PAGE = 500;
/** A snapshot is due after this many items. As many stay behind it, for a process that lags. */
const SNAPSHOT_EVERY = 1000;
/** Large items must not pile up to that count. */
const SNAPSHOT_BYTES = 16e6;
const TICK = 2000;
/** A client whose process has not vouched for it for this long has left. */
const LEASE_TIME = 10_000;

interface Settings {
  prefix: string;
  ttl: number;
  onError(error: unknown): void;
}

type ReadReply = [
  epoch: string,
  from: number,
  items: [string, [string, string]][],
  snapshot: string | null,
];

class RedisStream implements RoomStream {
  readonly #keys: string[];
  readonly #timer = setInterval(() => void this.#tick(), TICK).unref();
  #epoch = 'unread';
  #last = 0;
  #sinceSnapshot = { at: 0, bytes: 0 };
  #isReading = false;
  #hasNews = false;
  #isSubscribed = false;
  #isFailing = false;
  #isClosed = false;
  /** Owners with no lease at the last tick. A new client's process may not have ticked yet. */
  #suspects = new Set<string>();

  constructor(
    room: string,
    private readonly reader: StreamReader,
    private readonly redis: RedisConnection,
    private readonly listener: RedisConnection,
    private readonly settings: Settings,
  ) {
    const base = `${settings.prefix}room:{${encodeURIComponent(room)}}`;
    this.#keys = [base, `${base}:log`, `${base}:clients`];
    void this.#tick();
  }

  async append(item: StreamItem): Promise<void> {
    const values = [String(this.settings.ttl), randomUUID(), JSON.stringify(item)];
    await this.redis.run(APPEND, this.#keys, values);
    this.#wake();
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#timer);
    this.listener
      .client()
      .then((client) => client.unsubscribe(this.#keys[1], this.#wake))
      .catch(() => {});
  }

  /** A notice only says that there is something to read, so a lost one costs a tick at most. */
  readonly #wake = (): void => {
    this.#hasNews = true;
    if (!this.#isReading) void this.#catchUp();
  };

  async #catchUp(): Promise<void> {
    this.#isReading = true;
    try {
      while (this.#hasNews && !this.#isClosed) {
        this.#hasNews = false;
        await this.#read();
      }
    } catch (error) {
      this.#fail(error);
    }
    this.#isReading = false;
  }

  async #read(): Promise<void> {
    const values = [this.#epoch, String(this.#last), String(PAGE)];
    const [epoch, from, items, snapshot] = await this.redis.run<ReadReply>(
      READ,
      this.#keys,
      values,
    );
    if (snapshot !== null) {
      this.reader.restart(new Ledger(snapshot ? (JSON.parse(snapshot) as LedgerState) : undefined));
      this.#sinceSnapshot = { at: from, bytes: 0 };
    }
    this.#epoch = epoch;
    this.#last = from + items.length;
    this.#hasNews ||= items.length === PAGE;
    const texts = items.map(([, [, text]]) => text);
    for (const text of texts) this.#sinceSnapshot.bytes += text.length;
    this.reader.apply(texts.map((text) => JSON.parse(text) as StreamItem));

    const { at, bytes } = this.#sinceSnapshot;
    if (this.#last - at < SNAPSHOT_EVERY && bytes < SNAPSHOT_BYTES) return;
    this.#sinceSnapshot = { at: this.#last, bytes: 0 };
    const state = JSON.stringify(this.reader.ledger);
    await this.redis.run(COMPACT, this.#keys, [epoch, String(this.#last), state, String(at + 1)]);
  }

  async #tick(): Promise<void> {
    try {
      if (!this.#isSubscribed)
        await (await this.listener.client()).subscribe(this.#keys[1], this.#wake);
      this.#isSubscribed = true;
      this.#wake();
      const values = [String(this.settings.ttl), String(LEASE_TIME), ...this.reader.clients()];
      const alive = new Set(await this.redis.run<string[]>(LEASE, this.#keys, values));
      // A process that was killed never said that its clients left.
      const missing = [...ownersOf(this.reader.ledger.nodes)].filter(
        (client) => !alive.has(client),
      );
      const gone = missing.filter((client) => this.#suspects.has(client));
      this.#suspects = new Set(missing);
      for (const client of gone) await this.append({ client, left: true });
      this.#isFailing = false;
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Reports an outage once, not at every tick. */
  #fail(error: unknown): void {
    if (!this.#isFailing && !this.#isClosed) this.settings.onError(error);
    this.#isFailing = true;
  }
}

/** For any number of processes: a Redis Stream gives each room's order. */
export function redisBackend(url: string, settings: Settings): RoomBackend {
  const [redis, listener] = [new RedisConnection(url), new RedisConnection(url)];
  return {
    isDurable: true,
    open: (room, reader) => new RedisStream(room, reader, redis, listener, settings),
    close: async () => void (await Promise.all([redis.close(), listener.close()])),
  };
}
