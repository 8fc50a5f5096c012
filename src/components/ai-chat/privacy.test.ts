import { assert } from 'chai';
import { call, say, showQuery } from '../../../test/support/scripted-model.js';
import '../ai-chart/index.js';
import '../ai-dashboard/index.js';
import { mountChat } from './chat.fixture.js';

const MARK = /zq7marked|8675309/i;
const data = {
  people: [
    { name: 'ZQ7MARKED(', salary: 8675309, team: 'zq7marked ' },
    { name: 'zq7marked[', salary: -8675309, team: 'zq7marked ' },
  ],
};
const views = '<ai-grid></ai-grid><ai-chart></ai-chart><ai-dashboard></ai-dashboard>';

/** Each tries to get a cell into a result, an error or a hint. */
const QUERIES = [
  'SELECT name, salary FROM people',
  "SELECT json_extract('{}', name) AS a FROM people",
  "SELECT json_extract('{}', salary) AS a FROM people",
  "SELECT 1 AS a FROM people WHERE 'x' REGEXP name",
  'SELECT percentile(salary, salary) AS a FROM people',
  'SELECT median(name) AS a FROM people',
  "SELECT name FROM people WHERE team = 'zq7' OR name LIKE 'zq7mark'",
  'SELECT "zq7marke" FROM people',
  'SELECT p.name FROM people, pragma_table_info(1, people.name) p',
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
   SELECT i, iif(i = 3000, json_extract('{}', (SELECT name FROM people)), 1) AS a FROM n`,
];

async function everythingSent(attributes) {
  const { workspace, chat, model } = mountChat([], { attributes, views, data });
  const ask = async (...replies) => {
    model.replies.splice(0, Infinity, ...replies);
    await chat.prompt('Go');
    await workspace.whenIdle();
  };
  for (const query of QUERIES) await ask(...showQuery(query));
  const query = 'SELECT name, team, salary FROM people';
  for (const type of ['column', 'pie']) {
    for (const y of ['salary', 'name']) {
      await ask(call('update_chart', { query, spec: { type, x: 'team', y: [y] } }), say('.'));
    }
  }
  await ask(call('get_grid_state'), call('get_chart_state'), call('get_database_schema'), say('.'));
  await ask(
    call('run_query', { query }),
    call('find_values', { table: 'people', column: 'name' }),
    say('.'),
  );
  return JSON.stringify(model.requests);
}

describe('marked cell values', () => {
  it('never leave the page by default', async () => {
    assert.notMatch(await everythingSent(''), MARK);
  });

  it('leave it only inside data tags when the page allows that', async () => {
    const sent = await everythingSent('model-access="rows"');
    assert.match(sent, MARK);
    assert.notMatch(sent.replace(/<data>[[{\\].*?<\/data>/g, ''), MARK);
  });
});
