import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Question {
  db: string;
  question: string;
  /** A query that answers it. */
  sql: string;
  /** Questions are reported by this. */
  source: string;
  /** Given to the model as the page's own instructions. */
  instructions?: string;
}

function checked(entry: unknown, place: string): Question {
  const fields: Record<string, unknown> = { ...(entry as object) };
  // Spider's and BIRD's own files name these differently.
  const { db = fields.db_id, question, source = 'questions', instructions } = fields;
  const sql = [fields.sql, fields.query, fields.SQL].find((one) => typeof one === 'string');
  for (const [name, value] of Object.entries({ db, question, sql })) {
    if (typeof value !== 'string' || !value.trim()) throw new Error(`${place} has no "${name}".`);
  }
  return {
    db,
    question,
    sql,
    source: String(source),
    instructions: instructions || undefined,
  } as Question;
}

function parse(json: string, place: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new Error(`${place} is not JSON: ${(cause as Error).message}`, { cause });
  }
}

/** Reads JSON Lines, or one JSON array. */
export function readQuestions(file: string): Question[] {
  if (!existsSync(file)) throw new Error(`There is no questions file at ${file}.`);
  const text = readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  if (text.trimStart().startsWith('[')) {
    const entries = parse(text, file) as unknown[];
    return entries.map((entry, at) => checked(entry, `Entry ${at + 1} of ${file}`));
  }
  return text.split('\n').flatMap((line, at) => {
    const place = `Line ${at + 1} of ${file}`;
    return line.trim() ? checked(parse(line, place), place) : [];
  });
}

export function databaseFile(folder: string, db: string): string {
  const names = [`${db}.sqlite`, `${db}.db`, `${db}.sqlite3`, join(db, `${db}.sqlite`)];
  const file = names.map((name) => join(folder, name)).find(existsSync);
  if (!file) throw new Error(`There is no ${names[0]} in ${folder}.`);
  return file;
}
