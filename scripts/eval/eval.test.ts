import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { promisify } from 'node:util';
import { LLMock } from '@copilotkit/aimock';
import { fileOf } from '../../src/worker/engine.fixture.js';
import { compare, isOrdered } from './compare.js';
import { FileDatabase } from './file-database.js';

const folder = mkdtempSync(join(tmpdir(), 'askgrid-eval-'));
const questions = join(folder, 'questions.jsonl');
after(() => rmSync(folder, { recursive: true }));
writeFileSync(
  join(folder, 'zoo.sqlite'),
  fileOf(`CREATE TABLE pets (kind TEXT); INSERT INTO pets VALUES ('cat'), ('dog')`),
);
const lines = [
  ['How many cats are there?', 'SELECT count(*) FROM pets WHERE kind = "cat"'],
  ['How many pets are there?', 'SELECT 7'],
  ['Which pets purr?', 'SELECT 1'],
  ['Which toys are there?', 'SELECT * FROM toys'],
].map(([question, sql]) => JSON.stringify({ db: 'zoo', question, sql }));
writeFileSync(questions, lines.join('\n'));

async function totals(...flags) {
  const args = ['--import', 'tsx', 'scripts/eval/main.ts', '--json', '--databases', folder];
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...args,
    '--questions',
    questions,
    ...flags,
  ]);
  const [{ questions: asked, answered, right, skipped }] = JSON.parse(stdout).totals;
  return { asked, answered, right, skipped };
}

test('tells right, wrong, declined and broken questions apart', async () => {
  assert.deepEqual(await totals(), { asked: 3, answered: 2, right: 1, skipped: 1 });
});

test('scores an endpoint in each format', async (context) => {
  const mock = new LLMock({ port: 0, host: '127.0.0.1' });
  const toolCalls = [{ name: 'update_grid_data', arguments: '{"query":"SELECT 1 AS n"}' }];
  mock.on({ hasToolResult: true }, { content: 'Done.' });
  mock.on({ userMessage: 'cats' }, { toolCalls });
  await mock.start();
  context.after(() => mock.stop());
  for (const api of ['openai-chat', 'openai-responses', 'anthropic', 'gemini']) {
    const endpoint = `${mock.url}/${api === 'gemini' ? 'v1beta' : 'v1'}`;
    const flags = ['--endpoint', endpoint, '--api', api, '--model', 'm', '--limit', '1'];
    assert.deepEqual(await totals(...flags), { asked: 1, answered: 1, right: 1, skipped: 0 }, api);
  }
});

test('a runaway query is stopped, and a write is refused', async (context) => {
  const database = new FileDatabase(join(folder, 'zoo.sqlite'), 2000);
  context.after(() => database.close());
  const endless =
    'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n';
  await assert.rejects(database.query(endless), /was stopped/);
  await assert.rejects(database.queryGold('DELETE FROM pets'), /Only a query/);
});

test('column order never counts, and row order only where it was asked for', () => {
  const result = (text) => {
    const rows = text.split(' ').map((row) => [...row]);
    return { columns: rows[0].map((name) => ({ name })), rows };
  };
  const verdict = (got, inOrder = false) => compare(result('a1 b2'), result(got), inOrder);
  assert.deepEqual(
    [verdict('2b 1a'), verdict('2b 1a', true), verdict('a2 b1'), verdict('xa1 yb2')],
    ['right', 'wrong', 'wrong', 'extra-columns'],
  );
  assert.equal(isOrdered('SELECT * FROM (SELECT 1 ORDER BY 1)'), false);
});
