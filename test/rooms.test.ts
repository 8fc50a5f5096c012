// Rooms in the built package: real tabs, separate browser contexts and a real WebSocket server.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launch } from './support/site.js';
import { ask, see, startSite, stateOf, TOTALS } from './workspace-site.fixture.js';

const ROOM = 'src="/sales.csv" room="team"';
const BAR = 'ai-workspace >>> ai-workspace-bar';

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** A cookie names the user. `Reader` may not write. */
function authorize({ headers }, { type }) {
  const name = /user=(\w+)/.exec(headers.get('cookie') ?? '')?.[1];
  return name && !(name === 'Reader' && type === 'write') && { id: name, name };
}

async function startServed(test) {
  const site = await startSite(test, browser, { authorize });
  const attributes = `${ROOM} server="${site.api.url}" user-name="Someone else"`;
  return { ...site, enter: async (name) => (await site.person(name)).open(attributes) };
}

it('spans the tabs of one browser, and outlives the tab that leads', async (test) => {
  const { person } = await startSite(test, browser);
  const ann = await person();
  const leader = await ann.open(ROOM);
  await ask(leader, 'Totals by region');
  const [second, third] = [await ann.open(ROOM), await ann.open(ROOM)];
  assert.deepEqual((await stateOf(third)).rows, TOTALS);
  await see(third, BAR, '3 people here');

  await leader.close();
  await ask(third, 'Add a tile');
  await see(second, 'ai-dashboard', '1,284');
  await see(second, BAR, '2 people here');
  assert.deepEqual(await stateOf(second), await stateOf(third));
  assert.deepEqual((await stateOf(second)).prompts, ['Totals by region', 'Add a tile']);
  assert.deepEqual((await stateOf(await (await person()).open(ROOM))).prompts, []);
});

it('shares the chat, the views and a page’s signals between separate browsers', async (test) => {
  const { enter, model } = await startServed(test);
  const [ann, ben] = [await enter('Ann'), await enter('Ben')];
  await see(ann, BAR, '2 people here');
  await ask(ann, 'Totals by region', 'Chart them');
  await see(ben, 'ai-chat', 'Chart them');
  await ask(ben, 'Add a tile');
  await see(ann, 'ai-dashboard', '1,284');
  const state = await stateOf(ann);
  assert.deepEqual([state.authors, state.rows, state.errors], [['Ann', 'Ann', 'Ben'], TOTALS, []]);
  assert.deepEqual(await stateOf(ben), state);
  assert.deepEqual(await stateOf(await enter('Late')), state);
  assert.equal(model.getRequests().length, 6);

  const vote = (page) =>
    page.$eval(
      'ai-workspace',
      ({ connection }) => connection.number('votes').incrementBy(1).result,
    );
  assert.deepEqual([(await vote(ann)).value, (await vote(ben)).value], [1, 2]);
  await ben.close();
  await see(ann, BAR, '2 people here');
});

it('sends once what was asked offline, to a server that has lost the room', async (test) => {
  const { enter, api } = await startServed(test);
  const ann = await enter('Ann');
  const askOffline = async (prompt) => {
    await api.stopRooms();
    await see(ann, BAR, 'Offline');
    await ask(ann, prompt);
    api.startRooms();
    await see(ann, BAR, 'here');
    await stateOf(ann);
  };
  await ask(ann, 'Totals by region');
  await askOffline('Add a tile');
  const ben = await enter('Ben');
  await askOffline('Count the sales');

  await see(ben, 'ai-chat', 'Count the sales');
  const asked = ['Totals by region', 'Add a tile', 'Count the sales'];
  for (const page of [ann, ben, await enter('Late')]) {
    const { prompts, rows, errors } = await stateOf(page);
    assert.deepEqual([prompts, rows, errors], [asked, [[3]], []]);
  }
});

it('tells a stranger and a reader what they may not do', async (test) => {
  const { enter } = await startServed(test);
  const [ann, reader] = [await enter('Ann'), await enter('Reader')];
  await ask(ann, 'Totals by region');
  const stranger = await stateOf(await enter(''));
  assert.match(stranger.errors.join(), /not in the room.*denied/);
  assert.deepEqual(stranger.prompts, []);

  await ask(reader, 'Count the sales');
  const { rows, errors } = await stateOf(reader);
  assert.deepEqual(rows, [[3]]);
  assert.match(errors.join(), /Only you can see.*not change/);
  await ask(ann, 'Add a tile');
  await see(reader, 'ai-dashboard', '1,284');
  assert.deepEqual((await stateOf(ann)).prompts, ['Totals by region', 'Add a tile']);
});
