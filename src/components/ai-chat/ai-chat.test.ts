import { sendKeys } from '@web/test-runner-commands';
import { assert } from 'chai';
import { assertAccessible, mount, nextEvent, queryDeep, until } from '../../../test/support/dom.js';
import {
  call,
  gate,
  say,
  scriptedModel,
  showQuery,
  toolCall,
} from '../../../test/support/scripted-model.js';
import { mountChat, ORDERS } from './chat.fixture.js';

const CITIES = 'SELECT city FROM orders';

describe('<ai-chat>', () => {
  it('takes a typed question to the grid, lists the change, and undoes it', async () => {
    const { workspace, chat, grid, text, button } = mountChat(showQuery(CITIES));
    const sources = [];
    grid.addEventListener('ai-state-change', ({ detail }) => sources.push(detail.source));
    await workspace.whenIdle();
    await assertAccessible(chat);
    chat.focus();
    await sendKeys({ type: 'Cities' });
    await sendKeys({ press: 'Enter' });
    await workspace.whenIdle();
    assert.deepEqual(await grid.getRows(0, 9), [['Oslo'], ['Lima']]);
    assert.deepEqual(text('.change'), [`Updated the gridSQL ${CITIES}`]);
    await assertAccessible(chat);
    button('Undo').click();
    await workspace.whenIdle();
    assert.isNull(grid.getState());
    assert.deepEqual(sources, ['model', 'undo']);
  });

  it('waits for the data before it asks', async () => {
    const { chat, model } = mountChat([say('Hi')]);
    await chat.prompt('Hi');
    assert.include(model.requests[0].messages[0].text, 'status');
  });

  it('streams, stops, keeps the partial answer, and retries', async () => {
    const slow = gate([
      { type: 'reasoning', text: 'Hm' },
      { type: 'text', text: 'Here ar' },
    ]);
    const { workspace, chat, grid, text, button } = mountChat([slow.reply, ...showQuery(CITIES)]);
    const turn = chat.prompt('Cities');
    await until(() => /Reasoning.*Here ar.*Thinking/.test(text('.message')[1]));
    button('Stop').click();
    assert.equal((await turn).status, 'stopped');
    await chat.whenIdle();
    assert.match(text('.message')[1], /Here ar.*Stopped/);
    button('Retry').click();
    await workspace.whenIdle();
    assert.equal(grid.getState().query, CITIES);
    assert.lengthOf(text('.message'), 2);
  });

  it('shows a failure in the element, in error, and as ai-error', async () => {
    for (const attributes of ['', 'compact']) {
      const { chat, text, button } = mountChat([[new Error('No quota')]], { attributes });
      const event = nextEvent(chat, 'ai-error');
      await chat.prompt('Hi');
      await chat.whenIdle();
      assert.equal((await event).detail.error, chat.error);
      assert.include(text('.alert, .status'), 'No quota');
      assert.exists(button('Retry'));
      assert.lengthOf(queryDeep(chat, 'ai-message-list'), attributes ? 0 : 1);
    }
  });

  it('shows a queued prompt, which can be cancelled', async () => {
    const first = gate();
    const { chat, button, model } = mountChat([first.reply]);
    const turns = [chat.prompt('One'), chat.prompt('Two')];
    (await until(() => button('Cancel'))).click();
    first.open();
    assert.deepEqual(
      (await Promise.all(turns)).map(({ status }) => status),
      ['completed', 'stopped'],
    );
    assert.lengthOf(model.requests, 1);
  });

  it('lets ai-request rewrite or cancel a prompt', async () => {
    const { chat, model } = mountChat([say('Hi')]);
    chat.addEventListener('ai-request', (event) => {
      if (event.detail.text === 'No') event.preventDefault();
      event.detail.text = 'Rewritten';
    });
    assert.equal((await chat.prompt('No')).status, 'rejected');
    await chat.prompt('Yes');
    assert.lengthOf(model.requests, 1);
    assert.match(model.requests[0].messages[0].text, /\nRewritten$/);
  });

  it('goes on when a parent assigns equal settings in mid-stream', async () => {
    const slow = gate([], [toolCall('ping'), toolCall('update_grid_data', { query: CITIES })]);
    const { chat, model, grid } = mountChat([slow.reply, say('Done.'), say('Again')]);
    const assign = () =>
      Object.assign(chat, {
        provider: { stream: model.stream },
        headers: { a: '1' },
        tools: [{ name: 'ping', description: 'Ping', execute: () => 'pong' }],
      });
    assign();
    const turn = chat.prompt('One');
    await slow.reached;
    await assign().updateComplete;
    slow.open();
    assert.equal((await turn).status, 'completed');
    await chat.prompt('Two');
    assert.equal(grid.getState().query, CITIES);
    assert.equal(model.results[0].output, 'pong');
  });

  it('restores a history without a response event, and tells the model of the page', async () => {
    const first = mountChat([say('Hello')]);
    await first.chat.prompt('Hi');
    const { chat, text, model } = mountChat([say('.')], { attributes: 'instructions="Be brief"' });
    let responses = 0;
    chat.addEventListener('ai-response', () => responses++);
    chat.history = first.chat.history;
    await chat.whenIdle();
    assert.deepEqual([text('.message'), responses], [['Hi', 'Hello'], 0]);
    chat.glossary = { open: 'not shipped' };
    chat.examples = [{ question: 'Where?', query: CITIES }];
    await chat.prompt('More');
    assert.match(model.requests[0].system, /open: not shipped[^]*Where\?[^]*Be brief$/);
  });

  it('gives a restored state to controllers that are attached later', async () => {
    const { chat } = mountChat([]);
    chat.restoreState({ turns: [], controllers: [{ zoom: 3 }] });
    let state = null;
    chat.controllers = [{ getState: () => state, restoreState: (next) => (state = next) }];
    await chat.whenIdle();
    assert.deepEqual(state, { zoom: 3 });
  });

  it('shows each request with its tokens', async () => {
    const usage = { inputTokens: 1200, outputTokens: 7 };
    const { chat, text, button } = mountChat([
      [
        { type: 'text', text: 'Hi' },
        { type: 'finish', reason: 'stop', usage },
      ],
    ]);
    assert.deepEqual((await chat.prompt('Hello')).usage, usage);
    button('What was sent').click();
    await chat.whenIdle();
    assert.match(text('dialog[open]')[0], /Request 1 1,200 tokens in, 7 out.*orders.*Hello/);
    await assertAccessible(chat);
  });

  it('says so when it is offline, and its own suggestions work', async () => {
    const { workspace, chat, grid, text } = mountChat([]);
    chat.provider = undefined;
    await workspace.whenIdle();
    assert.match(text('.mode')[0], /not an LLM/);
    queryDeep(chat, '[part=suggestion]')[0].click();
    await workspace.whenIdle();
    assert.include(grid.getState().query, 'orders');
  });

  it('makes buttons of the requests that an offline refusal offers', async () => {
    const data = { 'r&d': ORDERS.map((order) => ({ ...order, cost: order.id * 2.5 })) };
    const { workspace, chat, grid } = mountChat([], { data });
    chat.provider = undefined;
    await chat.prompt('Why is the sky blue?');
    await workspace.whenIdle();
    const offer = queryDeep(chat, '.offers button').at(-1);
    assert.notInclude(offer.textContent, '\\');
    offer.click();
    await workspace.whenIdle();
    assert.include(grid.getState().query, 'r&d');
    assert.isEmpty(queryDeep(chat, '.offers'));
  });

  it('names a setting that is wrong', async () => {
    const failure = async (attributes) =>
      (await mount(`<ai-chat ${attributes}></ai-chat>`).prompt('Hi')).error.message;
    assert.match(await failure(''), /no model and no data/);
    assert.match(await failure('endpoint="/api" api="claude"'), /api="claude" is unknown/);
    assert.match(await failure('views="gone"'), /no view has that id/);
  });
});

describe('the views of a chat', () => {
  it('are told apart by id, and are undone together', async () => {
    const updates = ['grid', 'grid-2'].map((gridId) =>
      toolCall('update_grid_data', { query: CITIES, gridId }),
    );
    const { workspace, chat } = mountChat([updates, say('.')], {
      views: '<ai-grid></ai-grid>'.repeat(2),
    });
    const states = () =>
      [...workspace.querySelectorAll('ai-grid')].map((grid) => grid.getState()?.query);
    await chat.prompt('Both');
    assert.deepEqual(states(), [CITIES, CITIES]);
    chat.undo();
    assert.deepEqual(states(), [undefined, undefined]);
  });

  it('can be named from outside a workspace', async () => {
    const { workspace } = mountChat([], {
      views: '<ai-grid id="a"></ai-grid><ai-grid id="b"></ai-grid>',
    });
    await workspace.whenIdle();
    const chat = mount('<ai-chat views="b"></ai-chat>');
    chat.provider = scriptedModel(...showQuery(CITIES));
    await chat.prompt('Cities');
    assert.deepEqual(workspace.getState().members, { chat: null, a: null, b: { query: CITIES } });
  });

  const inactive = {
    'is disabled': ({ workspace }) => (workspace.disabled = true),
    'is not on the page': ({ grid }) => grid.remove(),
  };
  for (const [why, makeInactive] of Object.entries(inactive)) {
    it(`keep their tools but take no change when one ${why}`, async () => {
      const slow = gate();
      const app = mountChat([
        call('update_grid_data', { query: CITIES }),
        slow.reply,
        ...showQuery(CITIES),
      ]);
      const turn = app.chat.prompt('During');
      await slow.reached;
      makeInactive(app);
      slow.open();
      assert.include((await turn).error.message, why);
      assert.equal((await app.chat.prompt('After')).status, 'failed');
      assert.include(app.model.results.at(-1).output, why);
      assert.deepEqual(app.model.requests.at(-1).tools, app.model.requests[0].tools);
      assert.isNull(app.grid.getState());
    });
  }
});
