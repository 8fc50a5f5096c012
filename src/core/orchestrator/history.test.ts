import assert from 'node:assert/strict';
import { it } from 'node:test';
import { call, say, scriptedModel, showQuery } from '../../../test/support/scripted-model.js';
import { GridAIController } from '../controllers/grid-controller.js';
import { plainDatabase, plainView } from '../controllers/plain-parts.fixture.js';
import { withoutContext } from '../llm/turn-context.js';
import { Orchestrator } from './orchestrator.js';

const signed = (text) => [
  { type: 'text', text },
  { type: 'finish', reason: 'stop', providerData: { signature: text } },
];

function setUp(replies, options = {}) {
  const provider = scriptedModel(...replies);
  const database = plainDatabase();
  const controllers = [new GridAIController({ view: plainView(), database })];
  return { provider, database, chat: new Orchestrator({ provider, controllers, ...options }) };
}

const hasSchema = ({ text }) => text.includes('CREATE TABLE orders');
const signatures = ({ messages }) => messages.flatMap((one) => one.providerData?.signature ?? []);

it('only appends, under a fixed system prompt and tool list', async () => {
  const replies = [...showQuery('SELECT id FROM orders'), signed('a'), signed('b'), signed('c')];
  const { chat, provider, database } = setUp(replies);
  for (const text of ['1', '2', '3']) await chat.prompt(text);
  database.sqlite.run('CREATE TABLE refunds (id)');
  await chat.prompt('4');
  provider.requests.reduce((before, request) => {
    assert.deepEqual(
      { ...request, messages: request.messages.slice(0, before.messages.length) },
      before,
    );
    return request;
  });
  const prompts = provider.requests.at(-1).messages.filter(({ role }) => role === 'user');
  assert.deepEqual(prompts.map(hasSchema), [true, false, false, true]);
  assert.match(prompts[3].text, /refunds/);
  assert.deepEqual(signatures(provider.requests.at(-1)), ['a', 'b']);
});

it('sends the date, weekday and time zone with the prompt', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: new Date(2031, 4, 6, 23, 30) });
  const { chat, provider } = setUp([say('Hi')]);
  await chat.prompt('Hi');
  const [{ system, messages }] = provider.requests;
  assert.match(messages[0].text, /Tuesday, 2031-05-06, in the time zone \w+/);
  assert.doesNotMatch(system, /2031/);
});

it('drops signatures and sends the schema again when the tools change', async () => {
  const { chat, provider } = setUp([signed('a'), signed('b'), signed('c')]);
  await chat.prompt('1');
  chat.tools = [{ name: 'more', description: 'More', execute() {} }];
  await chat.prompt('2');
  await chat.prompt('3');
  assert.deepEqual(provider.requests.map(signatures), [[], [], ['b']]);
  assert.deepEqual(
    provider.requests.map(({ messages }) => hasSchema(messages.at(-1))),
    [true, true, false],
  );
});

it('trims whole turns, seldom, and never loses the schema or keeps a void signature', async () => {
  const replies = Array.from({ length: 30 }, (_, n) => signed(`${n} ${'x'.repeat(400)}`));
  const { chat, provider } = setUp(replies, { limits: { maxHistoryTokens: 1500 } });
  for (let n = 0; n < 30; n++) await chat.prompt(`Prompt ${n}`);
  let trims = 0;
  provider.requests.reduce((before, request) => {
    assert.equal(request.messages[0].role, 'user');
    assert.ok(request.messages.some(hasSchema));
    assert.ok(request.messages.length < 25);
    if (request.messages[0].text !== before.messages[0].text) {
      trims++;
      assert.deepEqual(signatures(request), []);
    }
    return request;
  });
  assert.ok(trims >= 2 && trims <= 6, `${trims} trims`);
  assert.equal(chat.history.length, 60);
});

it('replays only the person’s words of a turn at a higher access level', async () => {
  const replies = [call('run_query', { query: 'SELECT city FROM orders' }), say('Lima'), say('.')];
  const first = setUp(replies, { modelAccess: 'rows' });
  await first.chat.prompt('Which city?');
  assert.match(JSON.stringify(first.provider.requests), /Lima/);
  const { chat, provider } = setUp([say('.')], {
    history: JSON.parse(JSON.stringify(first.chat.history)),
  });
  await chat.prompt('And now?');
  assert.deepEqual(provider.requests[0].messages[0], { role: 'user', text: 'Which city?' });
  assert.doesNotMatch(JSON.stringify(provider.requests), /Lima/);
  assert.ok(hasSchema(provider.requests[0].messages[1]));
});

it('leaves out a prompt that the server never answered', async () => {
  const { chat, provider } = setUp([[new Error('Too large')], say('Hi')]);
  await chat.prompt('A huge attachment');
  await chat.prompt('Hello');
  const { messages } = provider.requests[1];
  assert.deepEqual(
    messages.map(({ text }) => withoutContext(text)),
    ['Hello'],
  );
  assert.ok(hasSchema(messages[0]));
});

it('hands out copies, takes plain messages, and refuses malformed ones', async () => {
  const history = [
    { role: 'user', text: 'Hi' },
    { role: 'assistant', text: 'Hello', toolCalls: [] },
  ];
  const { chat, provider } = setUp([say('.')], { history });
  history[0].text = chat.history[1].text = 'Changed';
  assert.throws(() => (chat.history = [{ role: 'user', text: 5 }]), /Turn 1 .* malformed/);
  await chat.prompt('More');
  assert.deepEqual(
    provider.requests[0].messages.map(({ text }) => withoutContext(text)),
    ['Hi', 'Hello', 'More'],
  );
});
