import { assert } from 'chai';
import { mount, nextEvent, nextFrame, until } from '../../../test/support/dom.js';
import './index.js';
import '../ai-files/index.js';
import '../ai-grid/index.js';

const csv = (text) => URL.createObjectURL(new Blob([text]));
const tablesOf = async ({ database }) => (await database.describe()).tables.map(({ name }) => name);

function setUp(attributes = '', grid = '<ai-grid></ai-grid>') {
  const workspace = mount(`<ai-workspace ${attributes}>${grid}</ai-workspace>`);
  return { workspace, grid: workspace.querySelector('ai-grid') };
}

/** A two-method database that records what it is asked. */
function countingDatabase() {
  const queries = [];
  const executeQuery = async (sql) => queries.push(sql) && [{ n: 1 }];
  return { queries, getSchema: () => 't(n)', executeQuery };
}

describe('<ai-workspace>', () => {
  it('loads src, tells of it, and previews it', async () => {
    const { workspace, grid } = setUp(`src="${csv('a,b\n1,x\n2,y')}"`);
    const loaded = nextEvent(workspace, 'ai-load');
    await workspace.whenIdle();
    assert.equal((await loaded).detail.tables[0].rowCount, 2);
    assert.deepEqual([grid.rowCount, grid.getState()], [2, null]);
  });

  it('follows data, loading only what changed and removing what is gone', async () => {
    const { workspace, grid } = setUp('', '<ai-grid query="SELECT count(*) FROM a"></ai-grid>');
    const loads = [];
    workspace.addEventListener('ai-load', ({ detail }) => loads.push(detail.tables[0].table));
    const kept = [{ n: 1 }];
    workspace.data = { a: [{ n: 1 }], b: [{ n: 1 }], kept };
    await workspace.whenIdle();
    loads.length = 0;
    workspace.data = { a: [{ n: 1 }, { n: 2 }], kept };
    await workspace.whenIdle();
    assert.deepEqual(loads, ['a']);
    assert.sameMembers(await tablesOf(workspace), ['a', 'kept']);
    assert.deepEqual(await grid.getRows(0, 1), [[2]]);
  });

  it('shows a failed load, and still loads the rest', async () => {
    const { workspace, grid } = setUp(`src="/missing.csv ${csv('a\n1')}"`);
    await workspace.whenIdle();
    assert.include(workspace.error.message, '404');
    assert.include(workspace.shadowRoot.querySelector('[role=alert]').textContent, '404');
    assert.equal(grid.rowCount, 1);
  });

  for (const attributes of ['', `persist="${Math.random()}"`]) {
    it(`rejects a bad load once, and goes on${attributes && ', with persist'}`, async () => {
      const { workspace, grid } = setUp(attributes);
      const [errors, listening] = [[], new AbortController()];
      workspace.addEventListener('ai-error', ({ detail }) => errors.push(detail.error));
      addEventListener('unhandledrejection', ({ reason }) => errors.push(reason), listening);
      for (const source of [new File(['PK\x03\x04 cut off'], 'broken.xlsx'), undefined, 7]) {
        const error = await workspace.load(source).catch((thrown) => thrown);
        await workspace.whenIdle();
        await nextFrame();
        assert.deepEqual([errors.splice(0), workspace.error], [[error], error]);
      }
      const signal = AbortSignal.abort();
      assert.match(await workspace.load([{ n: 1 }], { signal }).catch(String), /AbortError/);
      await workspace.load([{ n: 1 }]);
      await workspace.whenIdle();
      listening.abort();
      assert.deepEqual([errors, workspace.error, grid.rowCount], [[], null, 1]);
    });
  }

  it('restores views, also those that come later, and refuses a newer state', async () => {
    const { workspace, grid } = setUp();
    const members = { grid: { query: 'SELECT 1' }, late: { query: 'SELECT 2' } };
    workspace.restoreState({ version: 1, members });
    workspace.insertAdjacentHTML('beforeend', '<ai-grid id="late"></ai-grid>');
    workspace.restoreState({ version: 2, members: {} });
    await workspace.whenIdle();
    assert.match(workspace.error.message, /newer/);
    assert.deepEqual(workspace.getState().members, members);
    assert.deepEqual(await grid.getRows(0, 1), [[1]]);
  });

  it('keeps its tables and views through a move and a time off the page', async () => {
    const { workspace, grid } = setUp('', '<ai-grid query="SELECT n FROM t"></ai-grid>');
    const parent = workspace.parentElement;
    await workspace.load([{ n: 7 }], { table: 't' });
    parent.append(workspace);
    workspace.remove();
    await nextFrame();
    parent.append(workspace);
    await workspace.whenIdle();
    assert.deepEqual(await grid.getRows(0, 1), [[7]]);
  });

  it('runs no query for a hidden view, which catches up once when it shows', async () => {
    const { workspace, grid } = setUp('', '<div hidden><ai-grid></ai-grid></div>');
    const database = (workspace.database = countingDatabase());
    for (const query of ['SELECT n FROM old', 'SELECT n FROM t']) {
      grid.query = query;
      await workspace.whenIdle();
    }
    assert.isEmpty(database.queries);
    grid.parentElement.hidden = false;
    await until(() => grid.rowCount === 1);
    assert.notInclude(database.queries.join(), 'old');
  });

  it('leaves the failure of a dropped file to <ai-files>', async () => {
    const { workspace } = setUp('', '<ai-files></ai-files>');
    const files = workspace.querySelector('ai-files');
    const sources = [];
    workspace.addEventListener('ai-error', ({ target }) => sources.push(target));
    await workspace.whenIdle();
    await files.updateComplete;
    const transfer = new DataTransfer();
    transfer.items.add(new File(['PK\x03\x04 cut off'], 'broken.xlsx'));
    const input = Object.assign(files.shadowRoot.querySelector('input'), { files: transfer.files });
    input.dispatchEvent(new Event('change'));
    await until(() => files.error);
    await workspace.whenIdle();
    assert.deepEqual(sources, [files]);
    assert.isNull(workspace.error);
  });

  it('uses a worker-url that is set after the first render', async () => {
    const { workspace } = setUp();
    await workspace.whenIdle();
    workspace.workerUrl = '/no-such-worker.js';
    assert.include(await workspace.load([{ n: 1 }]).catch(String), '/no-such-worker.js');
  });

  it('says that a database of the page’s own cannot load', async () => {
    const { workspace } = setUp();
    workspace.database = countingDatabase();
    assert.match(await workspace.load([{ n: 1 }]).catch(String), /cannot load/);
  });
});
