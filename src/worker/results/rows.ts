import type { Row } from '../sqlite/cell.js';

/** Long work that pauses often, so that the engine can answer others in between. */
export type Work = Generator<void, void, void>;

/** Work pauses after this many rows: seldom enough to cost nothing, even if rows are quick. */
export const ROWS_PER_PAUSE = 16;

/** The rows of a result, which become known a slice of work at a time. */
export abstract class Rows {
  /** How many rows can be read so far. */
  known = 0;
  /** Whether `known` is the whole count. */
  done = false;
  #work?: Work;
  #failure?: { error: unknown };

  /** Whether the rows stay as they are when the database is written to. */
  abstract readonly outlivesWrites: boolean;

  /** Shows the rows at `positions` to `see`, in that order. */
  abstract read(positions: number[], see: (row: Row) => void): void;

  protected abstract produce(): Work;

  /** Frees statements and memory. It may be called more than once. */
  protected abstract release(): void;

  /** Works until `count` rows are known, all are, or the clock passes `until`. */
  advance(count: number, until: number): void {
    if (this.#failure) throw this.#failure.error;
    try {
      while (!this.done && this.known < count) {
        if ((this.#work ??= this.produce()).next().done) this.done = true;
        if (performance.now() > until) return;
      }
    } catch (error) {
      this.#failure = { error };
      this.release();
      throw error;
    }
  }

  close(): void {
    this.#work?.return();
    this.release();
  }
}

/** The rows of a query itself, as opposed to an arrangement of them. */
export abstract class QueryRows extends Rows {
  /** Whether `visit` goes from the first position to the last. */
  abstract readonly visitsInOrder: boolean;

  /** Shows `see` every row of a finished result. Cell `n` of the row is column `columns[n]`. */
  abstract visit(columns: number[], see: (position: number, row: Row) => void): Work;
}

export function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}
