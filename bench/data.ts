// Generated sales data for the benchmarks. The same seed always gives the same bytes.

/** A small seeded generator of numbers from 0 up to 1 (a 32-bit xorshift). */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** The columns of `salesCsv`, with the type that each should load as. */
export const SALES_COLUMNS = {
  id: 'integer',
  order_date: 'date',
  region: 'text',
  customer: 'text',
  product: 'text',
  quantity: 'integer',
  unit_price: 'real',
  discount: 'real',
  shipped: 'boolean',
  note: 'text',
} as const;

const REGIONS = ['North', 'South', 'East', 'West', 'Central'];
const PRODUCTS = ['Desk', 'Chair', 'Lamp', 'Shelf', 'Monitor', 'Cable', 'Café table', 'Keyboard'];
const NOTES = ['', 'gift wrap', 'call before delivery', '"fragile, this side up"', 'repeat order'];

/** A CSV file of ten columns and about 78 bytes a row, with some quoted and some empty cells. */
export function salesCsv(rows: number, seed = 1): Uint8Array<ArrayBuffer> {
  const random = seededRandom(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  const pick = (items: string[]): string => items[below(items.length)];
  const days = Array.from({ length: 1826 }, (_, day) =>
    new Date(Date.UTC(2021, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(200 + rows * 110);
  let size = encoder.encodeInto(`${Object.keys(SALES_COLUMNS).join()}\n`, bytes).written;
  for (let id = 1; id <= rows; id++) {
    const cells = [
      id,
      pick(days),
      pick(REGIONS),
      `Customer ${1 + below(50_000)}`,
      pick(PRODUCTS),
      1 + below(40),
      (1 + random() * 999).toFixed(2),
      (below(7) * 0.05).toFixed(2),
      random() < 0.8,
      pick(NOTES),
    ];
    size += encoder.encodeInto(`${cells.join()}\n`, bytes.subarray(size)).written;
  }
  return bytes.slice(0, size);
}
