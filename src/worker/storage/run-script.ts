import { tokenize } from '../../core/database/sql-tokens.js';
import { withTape } from '../functions/random.js';
import { limits, tooLarge } from '../limits.js';
import type { Bindings, RunEntry, RunOutcome } from '../protocol.js';
import type { Stored } from '../sqlite/cell.js';
import type { Connection } from '../sqlite/connection.js';
import type { Statement } from '../sqlite/statement.js';

/** SQLite would take a parameter with no value as NULL, and so write NULL without a word. */
function bindAll(statement: Statement, sql: string, bindings: Bindings): void {
  if (Array.isArray(bindings)) {
    const given = `The statement was given ${bindings.length} values`;
    if (!bindings.every((value, index) => statement.bind(index + 1, value))) {
      throw new RangeError(`${given}, but has fewer parameters.`);
    }
    if (statement.bind(bindings.length + 1, null)) {
      throw new RangeError(`${given}, but has more parameters.`);
    }
    return;
  }
  const tokens = tokenize(sql);
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'symbol' || !'?:@$'.includes(text)) return;
    if (text === '?') throw new RangeError('A "?" parameter takes its value from an array.');
    const name = tokens[index + 1].text;
    const key = [name, text + name].find((it) => bindings.has(it));
    if (key === undefined) throw new RangeError(`No value was given for ${text}${name}.`);
    statement.bind(text + name, bindings.get(key)!);
  });
}

function allRows(statement: Statement): Stored[][] {
  const rows: Stored[][] = [];
  while (statement.step()) {
    if (rows.push(statement.values()) <= limits.wholeRows) continue;
    throw tooLarge(`${limits.wholeRows.toLocaleString('en')} rows`);
  }
  return rows;
}

/** SQLite asks `Date.now` for the time. A replayed write must see the time that it first saw. */
function atTime<T>(now: number, work: () => T): T {
  const realNow = Date.now;
  Date.now = () => now;
  try {
    return work();
  } finally {
    Date.now = realNow;
  }
}

export const totalChanges = (connection: Connection): number =>
  connection.value<number>('SELECT total_changes()');

/** Runs the page's own statements, and tells `onDone` the text of each one that completes. */
export function runScript(
  connection: Connection,
  { sql, bindings, now, tape }: RunEntry,
  onDone?: (statement: string) => void,
): RunOutcome {
  let names: string[] = [];
  let rows: Stored[][] = [];
  let changes = 0;
  const runOne = (statement: Statement, text: string) => {
    bindAll(statement, text, bindings);
    const before = totalChanges(connection);
    const found = allRows(statement);
    if (statement.names.length > 0) [names, rows] = [statement.names, found];
    // changes() keeps its value through a statement that changes nothing.
    if (totalChanges(connection) > before) changes += connection.value<number>('SELECT changes()');
    onDone?.(text);
  };
  atTime(now, () => withTape(tape, () => connection.script(sql, runOne)));
  return { names, rows, changes, lastInsertRowId: connection.value('SELECT last_insert_rowid()') };
}
