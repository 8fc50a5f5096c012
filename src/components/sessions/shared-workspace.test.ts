import { assert } from 'chai';
import { assertAccessible, queryDeep, until } from '../../../test/support/dom.js';
import { call, say } from '../../../test/support/scripted-model.js';
import { memorySessionStore } from '../../core/sessions/index.js';
import { effect } from '../../core/signals/index.js';
import { openRoom } from './room.js';
import { newName, openWorkspace } from './workspace.fixture.js';

async function twoPeople(benHas = {}) {
  const room = newName();
  const ann = await openWorkspace({ room, userName: 'Ann', data: { t: [{ n: 1 }] } });
  const ben = await openWorkspace({ room, userName: 'Ben', data: { t: [{ n: 2 }] }, ...benHas });
  return { room, ann, ben };
}

describe('<ai-workspace room>', () => {
  it('shares turns and views, which each person runs on their own data', async () => {
    const { room, ann, ben } = await twoPeople();
    const sources = [];
    ben.grid.addEventListener('ai-state-change', ({ detail }) => sources.push(detail.source));
    await ann.ask('Show n', 'SELECT n FROM t');
    await until(() => ben.prompts().length);
    await ben.workspace.whenIdle();
    assert.deepEqual([await ben.grid.getRows(0, 1), sources], [[[2]], ['remote']]);
    assert.isEmpty(ben.model.requests);
    assert.include(queryDeep(ben.chat, '[part~=message]')[0].textContent, 'Ann');
    const avatars = queryDeep(ben.workspace, '[part=people] .avatar').map(({ title }) => title);
    assert.deepEqual(avatars, ['Ann', 'Ben (you)']);
    await assertAccessible(ben.workspace.shadowRoot.firstElementChild);

    const late = await openWorkspace({ room, data: { t: [{ n: 3 }] } });
    assert.deepEqual([late.prompts(), await late.grid.getRows(0, 1)], [['Show n'], [[3]]]);
  });

  it('changes all of a turn’s views in one step, for the asker and for the others', async () => {
    const [room, grids] = [newName(), '<ai-grid id="a"></ai-grid><ai-grid id="b"></ai-grid>'];
    const people = [await openWorkspace({ room }, grids), await openWorkspace({ room }, grids)];
    const seen = people.map(() => new Set());
    const stops = people.map(({ workspace }, at) =>
      effect(() => {
        const { a, b } = workspace.getState().members;
        seen[at].add([a?.query, b?.query].join());
      }),
    );
    const update = (gridId) => call('update_grid_data', { gridId, query: 'SELECT 1' });
    people[0].model.replies.push(update('a'), update('b'), say('Done.'));
    await people[0].chat.prompt('Both');
    await until(() => people[1].prompts().length);
    for (const stop of stops) stop();
    for (const states of seen) assert.deepEqual([...states], [',', 'SELECT 1,SELECT 1']);
  });

  it('gives prompts that are asked at once one order, and shares an undo', async () => {
    const { ann, ben } = await twoPeople();
    const states = () => [ann, ben].map(({ workspace }) => JSON.stringify(workspace.getState()));
    await Promise.all([ann.ask('One', 'SELECT 1'), ben.ask('Two', 'SELECT 2')]);
    await until(() => ann.prompts().length === 2 && new Set(states()).size === 1);
    const before = ann.grid.query;
    await ben.ask('Three', 'SELECT 3');
    await until(() => ann.grid.query === 'SELECT 3');
    ben.chat.undo();
    await until(() => ann.grid.query === before);
  });

  it('runs another person’s query under the guard, and skips a malformed turn', async () => {
    const { room, ann } = await twoPeople();
    await ann.ask('Sound');
    const other = openRoom(room);
    const entries = other.map('askgrid:workspace');
    entries.put('["chat","bad"]', { id: 'bad', prompt: 7 });
    entries.put('["grid"]', { query: 'DELETE FROM t' });
    await until(() => ann.grid.error);
    other.close();
    assert.deepEqual([await ann.rows('SELECT n FROM t'), ann.prompts()], [[[1]], ['Sound']]);
  });

  it('does not bring back from a saved copy what the room has cleared', async () => {
    const saved = { persist: 'key', store: memorySessionStore() };
    const { room, ann, ben } = await twoPeople(saved);
    await ben.ask('Old');
    ben.workspace.remove();
    await until(() => ann.workspace.connection.people.get().length === 1 && ann.prompts().length);
    await ann.workspace.clear();
    const back = await openWorkspace({ room, ...saved });
    assert.deepEqual([back.prompts(), back.grid.getState(), ann.prompts()], [[], null, []]);
  });

  it('starts a room that everyone had left from the saved copy', async () => {
    const [room, saved] = [newName(), { persist: 'key', store: memorySessionStore() }];
    const first = await openWorkspace({ room, ...saved });
    await first.ask('Kept');
    first.workspace.remove();
    await until(() => !first.workspace.connection);
    await openWorkspace({ room, ...saved });
    assert.deepEqual((await openWorkspace({ room })).prompts(), ['Kept']);
  });

  it('does not undo the room’s view when a tab that lags has saved an older one', async () => {
    const saved = { persist: 'key', store: memorySessionStore() };
    const { ann, ben } = await twoPeople(saved);
    await ben.ask('Latest', 'SELECT 2');
    await (await openWorkspace(saved)).ask('Older', 'SELECT 1');
    ben.model.replies.push(say('No change.'));
    await ben.chat.prompt('Only words');
    await ben.workspace.whenIdle();
    await until(() => ann.prompts().includes('Only words'));
    assert.deepEqual([ann.grid.query, ben.grid.query], ['SELECT 2', 'SELECT 2']);
  });

  it('puts a saved conversation after the room’s, and saves that order', async () => {
    const [room, saved] = [newName(), { persist: 'key', store: memorySessionStore() }];
    await (await openWorkspace(saved)).ask('Saved');
    const ann = await openWorkspace({ room });
    await ann.ask('Shared');
    const ben = await openWorkspace({ room, ...saved });
    await ben.ask('Both');
    await until(() => ann.prompts().length === 3);
    for (const { prompts } of [ann, ben, await openWorkspace(saved)]) {
      assert.deepEqual(prompts(), ['Shared', 'Saved', 'Both']);
    }
  });

  it('carries nothing from one room into another', async () => {
    const { ann, ben } = await twoPeople();
    await ann.ask('First room');
    await Object.assign(ann.workspace, { room: newName() }).whenIdle();
    await until(() => ben.workspace.connection.people.get().length === 1);
    assert.deepEqual([ann.prompts(), ann.grid.getState()], [[], null]);
    assert.deepEqual(ben.prompts(), ['First room']);
  });
});

describe('openRoom without a server', () => {
  it('applies each write once while one leader after another leaves', async () => {
    const name = newName();
    const rooms = [];
    for (let count = 0; count < 4; count++) {
      rooms.push(openRoom(name));
      await until(() => rooms.at(-1).status.get() === 'online');
    }
    const [writer, reader] = rooms.slice(2);
    const writes = [];
    for (let n = 0; n < 60; n++) {
      writes.push(writer.list('numbers').insertLast(n).result);
      if (n % 10 === 0) await writes.at(-1);
      if (n === 15 || n === 45) rooms.shift().close();
    }
    assert.isTrue((await Promise.all(writes)).every(({ confirmed }) => confirmed));
    await until(
      () => reader.list('numbers').get().length >= 60 && reader.people.get().length === 2,
    );
    const numbers = reader
      .list('numbers')
      .get()
      .map((entry) => entry.get());
    assert.deepEqual(numbers, [...writes.keys()]);
    for (const room of rooms) room.close();
  });
});
