import { assert } from 'chai';
import { call, say, scriptedModel } from '../../../test/support/scripted-model.js';
import { GridAIController } from '../../core/controllers/grid-controller.js';
import { Orchestrator } from '../../core/orchestrator/orchestrator.js';
import * as g from './grid.fixture.js';

/** One turn in which a scripted model makes `calls`. Resolves to what the tools answered. */
async function turn(controllers, ...calls) {
  const provider = scriptedModel(...calls.map(([name, args]) => call(name, args)), say('Done.'));
  await new Orchestrator({ provider, controllers }).prompt('Go on.');
  return provider.results.map(({ output }) => output);
}

const update = (query, gridId?) => ['update_grid_data', { query, gridId }];

describe('<ai-grid> driven by a model', () => {
  it('shows the last valid update of a turn, and tells listeners once', async () => {
    const grid = await g.mountGrid('SELECT 0');
    const controller = new GridAIController({ view: grid });
    const heard = [];
    controller.addStateChangeListener((state) => heard.push(state));
    const changes = g.record(grid, 'ai-state-change');

    await turn([controller], update('SELECT 1'), update('SELECT nope'), update('SELECT 2'));
    await grid.whenIdle();
    assert.deepEqual(g.shownText(grid), [['2']]);
    assert.deepEqual(changes, [{ state: { query: 'SELECT 2' }, source: 'model' }]);

    await g.click(grid, g.headers(grid)[0]);
    controller.restoreState({ query: 'SELECT 3' });
    await grid.whenIdle();
    assert.deepEqual(heard, [{ query: 'SELECT 2' }]);
  });

  it('goes back to the previous state when the query fails on a later row', async () => {
    const grid = await g.mountGrid('SELECT name FROM staff');
    await g.click(grid, g.header(grid, 'Name'));
    const before = grid.getState();
    const errors = g.record(grid, 'ai-error');
    const query = g.counting(60_000, `CASE WHEN n = 50000 THEN json('{') ELSE n END AS n`);
    grid.restoreState({ query }, { source: 'model' });
    await grid.whenIdle();
    assert.deepEqual(grid.getState(), before);
    assert.deepEqual(g.shownText(grid)[0], ['Person A']);
    assert.equal(grid.rowCount, 5);
    assert.lengthOf(errors, 1);
    assert.equal(g.textOf(g.find(grid, '[role=alert]')), grid.error.message);
  });

  it('shows the model a person’s sort, filters and search', async () => {
    const grid = await g.mountGrid(undefined);
    const state = {
      query: 'SELECT * FROM staff',
      sort: [{ column: 'pay', direction: 'asc' }],
      filters: [{ column: 'team', operator: 'contains', value: 'a' }],
      search: 'person',
    };
    grid.restoreState({ ...state, widths: { pay: 90 } });
    const [output] = await turn([new GridAIController({ view: grid })], ['get_grid_state']);
    assert.deepEqual(JSON.parse(output), state);
  });

  it('is one of several grids, told apart by id', async () => {
    const left = await g.mountGrid('SELECT 0', { id: 'left' });
    const right = await g.mountGrid('SELECT 0', { id: 'right' });
    const controllers = [left, right].map((view) => new GridAIController({ view }));
    await turn(controllers, update('SELECT 2', 'right'), update('SELECT 1', 'left'));
    assert.deepEqual([await g.column(left), await g.column(right)], [[1], [2]]);
  });
});
