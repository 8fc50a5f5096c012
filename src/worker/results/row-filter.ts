import type { Comparison, FilterTerm } from '../../core/database/filter-terms.js';
import { BLOB, NULL, REAL, TEXT, WIDE, type Cell, type Row } from '../sqlite/cell.js';
import { ByteList } from './buffers.js';
import { appendFolded } from './folded-text.js';

type CellTest = (cell: Cell) => boolean;

const HOLDS: Record<Comparison, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const encoder = new TextEncoder();

/** The cell under test, in lower case. */
const folded = new ByteList();

function fold(text: string): Uint8Array {
  const bytes = encoder.encode(text);
  const result = new ByteList();
  appendFolded(result, { bytes, start: 0, end: bytes.length });
  return result.bytes.subarray(0, result.length);
}

/** Puts the cell's text in `folded`. Returns false if it has none. */
function loadText(cell: Cell): boolean {
  folded.length = 0;
  if (cell.kind === NULL || cell.kind === BLOB) return false;
  if (cell.kind > REAL) {
    appendFolded(folded, cell);
    return true;
  }
  // As many digits as SQLite and the grid show, so that 0.1 + 0.2 reads as 0.3.
  const { number } = cell;
  const digits = String(Number.isInteger(number) ? number : Number(number.toPrecision(15)));
  while (folded.length < digits.length)
    folded.bytes[folded.length] = digits.charCodeAt(folded.length++);
  return true;
}

/** Orders the bytes of `folded` from `start` to `end` against `text`. */
function compareFolded(start: number, end: number, text: Uint8Array): number {
  const { bytes } = folded;
  const shared = Math.min(end - start, text.length);
  for (let index = 0; index < shared; index++) {
    if (bytes[start + index] !== text[index]) return bytes[start + index] - text[index];
  }
  return end - start - text.length;
}

const compareStart = (text: Uint8Array) =>
  compareFolded(0, Math.min(folded.length, text.length), text);

function contains(word: string): CellTest {
  const text = fold(word);
  const fitsNumbers = /^[\d.e+-]*$/i.test(word);
  return (cell) => {
    if ((cell.isNumber && !fitsNumbers) || !loadText(cell)) return false;
    const { bytes, length } = folded;
    for (let at = 0; at + text.length <= length; at++) {
      if (bytes[at] === text[0] && compareFolded(at, at + text.length, text) === 0) return true;
    }
    return text.length === 0;
  };
}

function compareNumbers(comparison: Comparison, numeral: string): CellTest {
  const holds = HOLDS[comparison];
  const number = Number(numeral);
  const exact = /^[+-]?\d+$/.test(numeral) ? BigInt(numeral) : number;
  return (cell) => {
    if (!cell.isNumber) return false;
    const value = cell.kind === WIDE ? (cell.value() as bigint) : cell.number;
    const other = cell.kind === WIDE ? exact : number;
    // A computed 0.30000000000000004 is shown as 0.3, so that is what a person will type.
    if (cell.kind === REAL && Math.abs(cell.number - number) < Math.abs(number) * 1e-15) {
      return holds(0);
    }
    return holds(value < other ? -1 : value > other ? 1 : 0);
  };
}

function cellTest(term: FilterTerm): CellTest {
  if (term.test === 'number') return compareNumbers(term.comparison, term.numeral);
  if (term.test === 'empty') {
    return ({ kind, start, end }) => kind === NULL || (kind === TEXT && start === end);
  }
  if (!('text' in term)) return () => false;
  if (term.test === 'contains') return contains(term.text);
  const text = fold(term.text);
  const holds = HOLDS['comparison' in term ? term.comparison : '='];
  if (term.test === 'starts-with') return (cell) => loadText(cell) && compareStart(text) === 0;
  if (term.test !== 'date') {
    return (cell) => loadText(cell) && holds(compareFolded(0, folded.length, text));
  }
  return (cell) => {
    // Text such as "unknown" in a column of dates is neither before nor after any of them.
    if (!loadText(cell) || folded.length < 10 || folded.bytes[4] !== 0x2d) return false;
    folded.bytes[10] = 0x20;
    return holds(compareStart(text));
  };
}

/** Tests rows whose cell `n` is column `columns[n]`. A search looks at all of those cells. */
export function rowFilter(
  terms: FilterTerm[],
  words: string[],
  columns: number[],
): (row: Row) => boolean {
  const tests = terms.map((term) => {
    const [test, index] = [cellTest(term), columns.indexOf(term.column)];
    return (row: Row) => test(row.cell(index)) !== term.negated;
  });
  for (const test of words.map(contains)) {
    tests.push((row) => {
      for (let index = 0; index < columns.length; index++) if (test(row.cell(index))) return true;
      return false;
    });
  }
  return (row) => {
    for (const test of tests) if (!test(row)) return false;
    return true;
  };
}
