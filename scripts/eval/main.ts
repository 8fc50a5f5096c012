// npm run eval: see docs/evaluation.md.
import { appendFileSync, writeFileSync } from 'node:fs';
import { FileDatabase } from './file-database.js';
import { readOptions, USAGE, type Options } from './options.js';
import { databaseFile, readQuestions, type Question } from './questions.js';
import { printTable, summarise } from './report.js';
import { score, type Outcome } from './score.js';

/** A wrong key or address fails every question alike, which is no score. */
const MOST_ENDPOINT_ERRORS = 3;

function choose({ questions: file, source, only, limit = Infinity }: Options): Question[] {
  const all = readQuestions(file).filter((one) => {
    return (!source || one.source === source) && (!only || only.includes(one.db));
  });
  if (all.length === 0) throw new Error(`No question in ${file} is left to ask.`);
  if (limit >= all.length) return all;
  return Array.from({ length: limit }, (_, at) => all[Math.floor((at * all.length) / limit)]);
}

async function run(options: Options): Promise<Outcome[]> {
  const questions = choose(options);
  const files = new Map(questions.map(({ db }) => [db, databaseFile(options.databases, db)]));
  const outcomes: Outcome[] = [];
  const record = (outcome: Outcome): void => {
    outcomes.push(outcome);
    if (options.out) appendFileSync(options.out, `${JSON.stringify(outcome)}\n`);
    if (process.stderr.isTTY) process.stderr.write(`${outcomes.length} of ${questions.length}\r`);
    const latest = outcomes.slice(-MOST_ENDPOINT_ERRORS);
    const isEnough = latest.length === Math.min(MOST_ENDPOINT_ERRORS, questions.length);
    if (isEnough && latest.every(({ isEndpointError }) => isEndpointError)) {
      throw new Error(`The endpoint keeps failing: ${outcome.error}`);
    }
  };
  if (options.out) writeFileSync(options.out, '');

  for (const [db, file] of files) {
    const database = new FileDatabase(file, options.queryTimeout);
    const waiting = questions.filter((one) => one.db === db);
    const work = async (): Promise<void> => {
      for (let next = waiting.shift(); next; next = waiting.shift()) {
        record(await score(next, database, options));
      }
    };
    try {
      await database.describe().catch((cause: Error) => {
        throw new Error(`${file} cannot be read: ${cause.message}`, { cause });
      });
      await Promise.all(
        Array.from({ length: Math.min(options.concurrency, waiting.length) }, work),
      );
    } finally {
      database.close();
    }
  }
  return outcomes;
}

try {
  const options = readOptions(process.argv.slice(2), process.env);
  if (options) {
    const totals = summarise(await run(options));
    const { providerName: provider, modelAccess } = options;
    const table = `${provider}, model access: ${modelAccess}\n${printTable(totals)}`;
    console.log(options.json ? JSON.stringify({ provider, modelAccess, totals }, null, 2) : table);
  } else {
    console.log(USAGE);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
