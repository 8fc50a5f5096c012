import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  call,
  gate,
  say,
  scriptedModel,
  showQuery,
  toolCall,
} from '../../../test/support/scripted-model.js';
import { GridAIController } from '../controllers/grid-controller.js';
import { plainDatabase, plainView } from '../controllers/plain-parts.fixture.js';
import { withoutContext } from '../llm/turn-context.js';
import { Orchestrator } from './orchestrator.js';

const IDS = 'SELECT id FROM orders';
const CITIES = 'SELECT city FROM orders';

function setUp(replies, options = {}) {
  const provider = scriptedModel(...replies);
  const view = plainView();
  const controller = new GridAIController({ view, database: plainDatabase() });
  const controllers = [controller, ...(options.controllers ?? [])];
  return {
    provider,
    view,
    controller,
    chat: new Orchestrator({ provider, ...options, controllers }),
  };
}

const tool = (name, execute, parameters) => ({ name, description: name, execute, parameters });

describe('a turn', () => {
  it('does nothing for a blank prompt', async () => {
    const { chat, provider } = setUp([]);
    assert.deepEqual(await chat.prompt(' \n'), { status: 'rejected', text: '' });
    assert.deepEqual([provider.requests, chat.history], [[], []]);
  });

  it('takes two calls for a plain question, and applies only at its end', async () => {
    const end = gate();
    const { chat, view, provider } = setUp([call('update_grid_data', { query: IDS }), end.reply]);
    const turn = chat.prompt('Ids');
    await end.reached;
    assert.equal(view.getState(), null);
    end.open();
    assert.deepEqual(await turn, { status: 'completed', text: 'Done.' });
    assert.deepEqual(view.getState(), { query: IDS });
    assert.equal(provider.requests.length, 2);
    assert.match(provider.requests[0].messages[0].text, /CREATE TABLE orders/);
  });

  it('succeeds with tool calls and no text, but not with nothing at all', async () => {
    const silence = [{ type: 'finish', reason: 'stop' }];
    const { chat } = setUp([call('update_grid_data', { query: IDS }), silence, silence]);
    assert.deepEqual(await chat.prompt('Ids'), { status: 'completed', text: '' });
    assert.deepEqual(
      chat.history.map(({ role }) => role),
      ['user', 'assistant', 'tool'],
    );
    assert.match((await chat.prompt('More')).error.message, /empty answer/);
  });

  it('queues a prompt that comes during another, and can drop it from the queue', async () => {
    const first = gate();
    const { chat, provider } = setUp([first.reply, say('Third')]);
    const stopper = new AbortController();
    const turns = [
      chat.prompt('1'),
      chat.prompt('2', { signal: stopper.signal }),
      chat.prompt('3'),
    ];
    await first.reached;
    stopper.abort();
    assert.equal((await turns[1]).status, 'stopped');
    assert.equal(provider.requests.length, 1);
    first.open();
    assert.equal((await turns[2]).text, 'Third');
    assert.deepEqual(
      provider.requests[1].messages.map(({ text }) => withoutContext(text)),
      ['1', 'Done.', '3'],
    );
    assert.equal(chat.busy, false);
  });

  it('turns unknown tools, bad arguments and throws into results', async () => {
    const parameters = Object.freeze({ type: 'object', properties: { n: { type: 'integer' } } });
    const calls = [
      toolCall('nope'),
      toolCall('add', '{"n":'),
      toolCall('add', { n: 'x' }),
      toolCall('boom'),
      toolCall('add', { n: 1 }),
    ];
    const tools = [
      tool('add', ({ n }) => ({ sum: BigInt(n) + 2n ** 53n }), parameters),
      tool('boom', () => Promise.reject('No stock')),
    ];
    const { chat, provider } = setUp([calls, say('Well.')], { tools });
    assert.equal((await chat.prompt('Go')).status, 'completed');
    assert.deepEqual(
      provider.results.map(({ isError }) => isError),
      [true, true, true, true, false],
    );
    const wanted = [
      /no tool named "nope".*add, boom/,
      /not valid JSON/,
      /n: .*integer/,
      /^No stock$/,
      /9007199254740993/,
    ];
    provider.results.forEach(({ output }, at) => assert.match(output, wanted[at]));
  });

  it('discards what a failed turn staged, and keeps its partial answer', async () => {
    const broken = [{ type: 'text', text: 'Here ar' }, new Error('Cut off')];
    const { chat, view } = setUp([call('update_grid_data', { query: IDS }), broken, say('Hello')]);
    const { status, text, error } = await chat.prompt('Ids');
    assert.deepEqual([status, text, error.message], ['failed', 'Here ar', 'Cut off']);
    await chat.prompt('Hi');
    assert.equal(view.getState(), null);
  });

  it('stops at once in a tool that never ends, and gives every call a result', async () => {
    const hang = tool('hang', () => new Promise(() => chat.stop()));
    const calls = [
      toolCall('update_grid_data', { query: IDS }),
      toolCall('hang'),
      toolCall('get_grid_state'),
    ];
    const { chat, view, provider } = setUp([calls, say('Hello')], { tools: [hang] });
    assert.equal((await chat.prompt('Go')).status, 'stopped');
    await chat.prompt('Hi');
    assert.equal(view.getState(), null);
    assert.deepEqual(
      provider.results.map(({ callId }) => callId),
      calls.map((one) => one.call.id),
    );
    assert.equal(provider.requests[1].messages.at(-2).role, 'assistant');
  });

  it('stops a provider that ignores the signal', async () => {
    const never = gate([{ type: 'text', text: 'Let me' }]);
    const { chat } = setUp([never.reply]);
    const turn = chat.prompt('Go');
    await never.reached;
    chat.stop();
    assert.deepEqual(await turn, { status: 'stopped', text: 'Let me' });
  });

  it('runs no call of a reply that was cut off or refused', async () => {
    const cut = (reason) => [
      toolCall('update_grid_data', { query: IDS }),
      { type: 'finish', reason },
    ];
    const { chat, view } = setUp([cut('length'), cut('refusal')]);
    assert.match((await chat.prompt('Go')).error.message, /cut off/);
    assert.match((await chat.prompt('Go')).error.message, /declined/);
    assert.equal(view.getState(), null);
  });

  it('fails if its last update was refused, whatever the model claims', async () => {
    const update = (query) => call('update_grid_data', { query });
    const { chat, view } = setUp([
      update(IDS),
      update('SELECT nope FROM orders'),
      say('All done!'),
    ]);
    const { status, error } = await chat.prompt('Go');
    assert.equal(status, 'failed');
    assert.match(error.message, /refused.*nope/);
    assert.equal(view.getState(), null);
  });

  it('ends at a repeated call, at the step budget and at the token budget', async () => {
    const tools = [tool('look', () => 'Same')];
    const failure = async (reply, limits) => {
      const replies = Array.from({ length: 20 }, (_, n) => reply(n));
      const { chat, provider } = setUp(replies, { tools, limits });
      const { error } = await chat.prompt('Go');
      return `${error.message} ${provider.requests.length}`;
    };
    assert.match(await failure(() => call('look')), /repeating.* 3$/);
    assert.match(await failure((n) => call('look', { n }), { maxSteps: 4 }), /4 steps.* 4$/);
    const usage = { inputTokens: 50, outputTokens: 10 };
    const costly = (n) => [
      toolCall('look', { n }),
      { type: 'finish', reason: 'tool-calls', usage },
    ];
    assert.match(await failure(costly, { maxTokens: 100 }), /100 tokens.* 2$/);
  });

  it('changes no view if a controller cannot prepare or apply', async () => {
    for (const hook of ['prepare', 'onRequestCompleted']) {
      const failures = [];
      const faulty = { [hook]: () => assert.fail(hook), onRequestFailed: (e) => failures.push(e) };
      const { chat, view, controller } = setUp(showQuery(IDS), { controllers: [faulty] });
      controller.addStateChangeListener((state) => failures.push(state));
      assert.equal((await chat.prompt('Go')).error.message, hook);
      assert.deepEqual([view.getState(), failures.length, chat.undo()], [null, 1, false]);
    }
  });

  it('tells state listeners of the model’s changes only, even if one throws', async (t) => {
    t.mock.method(console, 'error', () => {});
    const { chat, controller } = setUp(showQuery(IDS));
    const heard = [];
    controller.addStateChangeListener(() => assert.fail('A faulty listener'));
    controller.addStateChangeListener((state) => heard.push(state));
    assert.equal((await chat.prompt('Go')).status, 'completed');
    chat.undo();
    controller.restoreState({ query: CITIES });
    await Promise.resolve();
    assert.deepEqual(heard, [{ query: IDS }]);
  });
});

describe('tools', () => {
  it('refuses bad and repeated names', () => {
    const make = (...names) => setUp([], { tools: names.map((name) => tool(name)) });
    for (const name of ['', 'a b', 'é', 'x'.repeat(65)]) assert.throws(() => make(name), /valid/);
    assert.throws(() => make('a', 'a'), /Two tools are named "a"/);
    assert.throws(() => make('update_grid_data'), /Two tools/);
    assert.doesNotThrow(() => make('A-b_9', 'x'.repeat(64)));
  });

  it('merge across grids, which the model then has to tell apart', async () => {
    const database = plainDatabase();
    const views = [plainView('left'), plainView('right')];
    const update = (args) => toolCall('update_grid_data', { query: IDS, ...args });
    const provider = scriptedModel(
      [update(), update({ gridId: 'up' }), update({ gridId: 'right' })],
      say('Done.'),
    );
    const controllers = views.map((view) => new GridAIController({ view, database }));
    await new Orchestrator({ provider, controllers }).prompt('Go');
    const { tools, system } = provider.requests[0];
    assert.deepEqual(
      tools.map(({ name }) => name),
      ['get_database_schema', 'get_grid_state', 'update_grid_data'],
    );
    assert.equal(system.split('Writing SQL').length, 2);
    assert.match(provider.results[0].output, /gridId/);
    assert.match(provider.results[1].output, /left.*right/);
    assert.deepEqual(
      views.map((view) => view.getState()),
      [null, { query: IDS }],
    );
  });

  it('take null for an id that is not needed', async () => {
    const { chat, view } = setUp([
      call('update_grid_data', { query: IDS, gridId: null }),
      say('.'),
    ]);
    await chat.prompt('Go');
    assert.deepEqual(view.getState(), { query: IDS });
  });
});

describe('undo', () => {
  it('takes back whole turns, and redo returns what the person added', async () => {
    const { chat, view } = setUp([...showQuery(IDS), ...showQuery(CITIES), say('Just words')]);
    for (const text of ['Ids', 'Cities', 'Hi']) await chat.prompt(text);
    view.restoreState({ query: CITIES, search: 'li' });
    assert.deepEqual([chat.undo(), view.getState()], [true, { query: IDS }]);
    assert.deepEqual([chat.undo(), view.getState(), chat.undo()], [true, null, false]);
    chat.redo();
    assert.deepEqual([chat.redo(), view.getState()], [true, { query: CITIES, search: 'li' }]);
    chat.clear();
    assert.deepEqual([chat.undo(), chat.history, view.getState().query], [false, [], CITIES]);
  });

  it('is told to the model, and ends redo at the next change', async () => {
    const { chat, provider } = setUp([...showQuery(IDS), ...showQuery(CITIES)]);
    await chat.prompt('Ids');
    chat.undo();
    await chat.prompt('Cities');
    assert.match(provider.requests[2].messages.at(-1).text, /undid[^]*no query yet/);
    assert.equal(chat.redo(), false);
  });
});
