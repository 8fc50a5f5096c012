import { assert } from 'chai';
import { assertAccessible, until } from '../../../test/support/dom.js';
import { memorySessionStore } from '../../core/sessions/index.js';
import { indexedDBSessionStore } from './stores.js';
import { csvFile, newName, openWorkspace } from './workspace.fixture.js';

const bytes = (text) => new TextEncoder().encode(text);
const storedText = async (store, key) => new TextDecoder().decode((await store.load(key)).data);

/** A store in memory that knows which keys it holds. */
function listingStore(options) {
  const [inner, keys] = [memorySessionStore(options), new Set()];
  return {
    keys,
    load: inner.load,
    save: (key, ...rest) => inner.save(key, ...rest).then((revision) => keys.add(key) && revision),
    delete: (key) => inner.delete(key).then(() => keys.delete(key)),
  };
}

describe('<ai-workspace persist>', () => {
  it('brings back the conversation, the views and a person’s tables, and goes on', async () => {
    const persist = newName();
    const first = await openWorkspace({ persist });
    const text = 'amount,day,paid,code\n1,2026-01-31,true,007';
    const [{ columns }] = await first.workspace.load(csvFile('bills', text));
    await first.workspace.database.run('UPDATE bills SET amount = 9007199254740993');
    await first.ask('Show the bills', 'SELECT * FROM bills');

    const second = await openWorkspace({ persist });
    assert.deepEqual(second.workspace.getState(), first.workspace.getState());
    assert.deepEqual(await second.grid.getRows(0, 9), [
      [9007199254740993n, '2026-01-31', 1, '007'],
    ]);
    assert.deepEqual((await second.workspace.database.tables())[0].columns, columns);
    await second.ask('Only the codes', 'SELECT code FROM bills');
    assert.include(second.model.requests[0].messages[0].text, 'Show the bills');
    assert.isNull(second.workspace.error);
  });

  it('saves no header, no token in an address, and none of the page’s own tables', async () => {
    const settings = { persist: 'key', store: listingStore() };
    const { workspace, chat, ask } = await openWorkspace({
      ...settings,
      data: { page: [{ n: 1 }] },
    });
    chat.headers = { authorization: 'Bearer hush' };
    await ask('Anything');
    await Object.assign(chat, { provider: undefined, endpoint: '/none?key=hush' }).prompt('Fails');
    await workspace.whenIdle();
    assert.include(await storedText(settings.store, 'key'), '/none');
    assert.deepEqual([...settings.store.keys], ['key']);
    assert.notInclude(await storedText(settings.store, 'key'), 'hush');
  });

  it('follows writes and removals, also after a restore, and leaves no bytes behind', async () => {
    const settings = { persist: 'key', store: listingStore() };
    const first = await openWorkspace(settings);
    for (const name of ['kept', 'gone']) await first.workspace.load(csvFile(name, 'n\n1'));
    await first.workspace.whenIdle();
    const second = await openWorkspace(settings);
    await second.workspace.database.run('UPDATE kept SET n = 2');
    await second.workspace.database.remove('gone');
    await second.workspace.whenIdle();
    const third = await openWorkspace(settings);
    assert.deepEqual(
      [await third.tables(), await third.rows('SELECT n FROM kept')],
      [['kept'], [[2]]],
    );
    assert.equal(settings.store.keys.size, 2);
  });

  it('keeps a file in place of the page’s table until it is cleared', async () => {
    const settings = { persist: 'key', store: listingStore(), data: { t: [{ n: 1 }] } };
    const first = await openWorkspace(settings);
    await first.workspace.load(csvFile('t', 'n\n2'));
    await first.ask('Anything');
    const { workspace, rows, prompts, button, grid } = await openWorkspace(settings);
    assert.deepEqual(await rows('SELECT n FROM t'), [[2]]);

    button('Clear').click();
    await until(() => button('Cancel'));
    await assertAccessible(workspace.shadowRoot.firstElementChild);
    button('Clear').click();
    await workspace.whenIdle();
    assert.deepEqual(
      [prompts(), grid.getState(), await rows('SELECT n FROM t')],
      [[], null, [[1]]],
    );
    assert.isEmpty(settings.store.keys);
  });

  it('merges two tabs’ turns and tables, and gives a name to the later file', async () => {
    const persist = newName();
    const tabs = [await openWorkspace({ persist }), await openWorkspace({ persist })];
    for (const [at, { workspace, ask }] of tabs.entries()) {
      await workspace.load(csvFile('both', `n\n${at}`));
      await workspace.load(csvFile(`own${at}`, 'n\n1'));
      await ask(`Tab ${at}`);
    }
    await Promise.all(tabs.map(({ ask }, at) => ask(`Again ${at}`)));
    const later = await openWorkspace({ persist });
    assert.sameMembers(later.prompts(), ['Tab 0', 'Tab 1', 'Again 0', 'Again 1']);
    assert.deepEqual(await later.tables(), ['both', 'own0', 'own1']);
    for (const { rows } of [...tabs, later])
      assert.deepEqual(await rows('SELECT n FROM both'), [[1]]);
  });

  it('hands a saved state to a controller that is attached later, unless it was cleared', async () => {
    const settings = { persist: 'key', store: memorySessionStore() };
    const attach = async ({ chat, workspace }, state) => {
      const controller = { getState: () => state, restoreState: (next) => (state = next) };
      await Object.assign(chat, { controllers: [controller] }).updateComplete;
      await workspace.whenIdle();
      return state;
    };
    await attach(await openWorkspace(settings), 'saved');
    assert.equal(await attach(await openWorkspace(settings), 'fresh'), 'saved');
    await (await openWorkspace(settings)).workspace.clear();
    assert.equal(await attach(await openWorkspace(settings), 'fresh'), 'fresh');
  });

  it('exports, imports and clears without a key too', async () => {
    const [from, to] = [await openWorkspace(), await openWorkspace()];
    await from.ask('Anything');
    void from.workspace.load(csvFile('pending', 'n\n1'));
    await to.workspace.load(csvFile('replaced', 'n\n1'));
    await to.workspace.import(await from.workspace.export());
    assert.deepEqual([to.prompts(), await to.tables()], [['Anything'], ['pending']]);
    await to.workspace.clear();
    assert.deepEqual([to.prompts(), await to.tables()], [[], []]);
  });

  it('keeps the state of a view that this page does not have', async () => {
    const settings = { persist: 'key', store: memorySessionStore() };
    await openWorkspace(settings, '<ai-grid id="other" query="SELECT 7"></ai-grid>');
    await (await openWorkspace(settings)).ask('Anything');
    const { grid } = await openWorkspace(settings, '<ai-grid id="other"></ai-grid>');
    assert.equal(grid.query, 'SELECT 7');
  });

  it('carries nothing from one key into another', async () => {
    const { workspace, ask, prompts, tables } = await openWorkspace({
      persist: 'ann',
      store: memorySessionStore(),
    });
    await workspace.load(csvFile('private', 'n\n1'));
    await ask('Ann’s question');
    await Object.assign(workspace, { persist: 'ben' }).whenIdle();
    assert.deepEqual([prompts(), await tables()], [[], []]);
    await Object.assign(workspace, { persist: 'ann' }).whenIdle();
    assert.deepEqual([prompts(), await tables()], [['Ann’s question'], ['private']]);
  });

  const UNREADABLE = {
    corrupt: ['{"format":"askgrid-works', /damaged/],
    newer: ['{"format":"askgrid-workspace","version":2}', /newer askgrid/],
  };
  for (const [kind, [text, message]] of Object.entries(UNREADABLE)) {
    it(`leaves ${kind} data as it is, until it is cleared`, async () => {
      const [store, persist] = [indexedDBSessionStore(), newName()];
      await store.save(persist, bytes(text));
      const { workspace, ask, grid } = await openWorkspace({ persist });
      await ask('Anything');
      assert.equal(grid.rowCount, 1);
      assert.equal(workspace.error.kind, kind);
      assert.match(workspace.shadowRoot.querySelector('[part=error]').textContent, message);
      assert.equal(await storedText(store, persist), text);

      await workspace.clear();
      await ask('Afresh');
      assert.isNull(workspace.error);
      assert.include(await storedText(store, persist), 'Afresh');
    });
  }

  it('says once that the store is full, keeps what fits, and recovers', async () => {
    const settings = { persist: 'key', store: memorySessionStore({ maxBytes: 60_000 }) };
    const { workspace, ask } = await openWorkspace(settings);
    const errors = [];
    workspace.addEventListener('ai-error', ({ detail }) => errors.push(detail.error));
    await workspace.load(csvFile('large', `text\n${'x'.repeat(100_000)}`));
    await ask('Still saved');
    assert.deepEqual(errors, [workspace.error]);
    assert.match(workspace.error.message, /not being saved.*full/);
    assert.deepEqual((await openWorkspace(settings)).prompts(), ['Still saved']);
    await workspace.database.remove('large');
    await workspace.whenIdle();
    assert.isNull(workspace.error);
  });

  it('works while storage is blocked, and then adds to what was stored', async () => {
    const persist = newName();
    await (await openWorkspace({ persist })).ask('Before');
    indexedDB.open = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    let page;
    try {
      page = await openWorkspace({ persist });
      await page.ask('Meanwhile');
      assert.match(page.workspace.error.message, /not being saved.*blocked/);
    } finally {
      delete indexedDB.open;
    }
    await page.workspace.whenIdle();
    assert.isNull(page.workspace.error);
    assert.deepEqual((await openWorkspace({ persist })).prompts(), ['Before', 'Meanwhile']);
  });
});
