const MINUTE = 60_000;

/** Gives each caller a bucket that holds a minute's allowance and refills evenly. */
export class RateLimit {
  /** In order of last use, so that the idle ones are at the front. */
  private readonly buckets = new Map<string, { tokens: number; at: number }>();

  constructor(private readonly perMinute: number) {}

  /** Counts one request and returns 0, or returns the milliseconds until one would be allowed. */
  take(caller: string, now = performance.now()): number {
    const { buckets, perMinute } = this;
    for (const [key, { at }] of buckets) {
      if (now - at < MINUTE) break;
      buckets.delete(key);
    }
    const last = buckets.get(caller) ?? { tokens: perMinute, at: now };
    const tokens = Math.min(perMinute, last.tokens + ((now - last.at) * perMinute) / MINUTE);
    if (tokens < 1) return Math.ceil(((1 - tokens) * MINUTE) / perMinute);
    buckets.delete(caller);
    buckets.set(caller, { tokens: tokens - 1, at: now });
    return 0;
  }
}
