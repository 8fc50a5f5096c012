import { fork, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { DatabaseProvider, QueryResult, Value } from '../../src/core/database/provider.js';
import { QueryError } from '../../src/core/database/query-error.js';
import { schemaText } from '../../src/core/database/schema-text.js';
import type { Schema } from '../../src/core/database/schema.js';
import type { EngineReply, EngineRequest } from './engine-process.js';

const ENGINE = fileURLToPath(new URL('./engine-process.ts', import.meta.url));

/** A SQLite file, read by the engine. A query that overruns ends its process, as in a page. */
export class FileDatabase implements DatabaseProvider {
  readonly dialect = 'SQLite';
  #child?: ChildProcess;
  #queue: Promise<unknown> = Promise.resolve();
  #schema?: Promise<Schema>;

  constructor(
    private readonly file: string,
    private readonly queryTimeout: number,
  ) {}

  describe(): Promise<Schema> {
    return (this.#schema ??= this.#enqueue({}) as Promise<Schema>);
  }

  async getSchema(): Promise<string> {
    return schemaText(await this.describe(), { dialect: this.dialect });
  }

  query(sql: string): Promise<QueryResult> {
    return this.#enqueue({ sql }) as Promise<QueryResult>;
  }

  queryGold(sql: string): Promise<QueryResult> {
    return this.#enqueue({ sql, isGold: true }) as Promise<QueryResult>;
  }

  async executeQuery(sql: string): Promise<Record<string, Value>[]> {
    const { columns, rows } = await this.query(sql);
    return rows.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])));
  }

  close(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  #enqueue(request: EngineRequest): Promise<unknown> {
    const answer = this.#queue.then(async () => {
      // Starting up is no query's fault, so it has a call of its own.
      if (!this.#child && request.sql !== undefined) await this.#send({});
      return this.#send(request);
    });
    this.#queue = answer.catch(() => {});
    return answer;
  }

  async #send(request: EngineRequest): Promise<unknown> {
    const execArgv = ['--import', import.meta.resolve('tsx')];
    const child = (this.#child ??= fork(ENGINE, [this.file], {
      execArgv,
      serialization: 'advanced',
    }));
    let timer: NodeJS.Timeout | undefined;
    const reply = await new Promise<EngineReply>((resolve) => {
      const fail = (error: string): void => {
        this.close();
        resolve({ error, valueFree: true });
      };
      const overrun = `The query ran for over ${this.queryTimeout} ms and was stopped.`;
      if (request.sql !== undefined) timer = setTimeout(fail, this.queryTimeout, overrun);
      child.once('exit', () => child === this.#child && fail('The database engine crashed.'));
      child.once('message', resolve).send(request);
    });
    clearTimeout(timer);
    child.removeAllListeners('exit').removeAllListeners('message');
    if ('error' in reply) throw new QueryError(reply.error, { valueFree: reply.valueFree });
    return reply.value;
  }
}
