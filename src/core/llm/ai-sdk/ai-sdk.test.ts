import assert from 'node:assert/strict';
import { after as afterAll, before, it } from 'node:test';
import { createAnthropic } from '@ai-sdk/anthropic';
import { createOpenAI } from '@ai-sdk/openai';
import { LLMock } from '@copilotkit/aimock';
import { fromAISDK } from '../factories.js';
import { after, ask, chatChunk, QUESTION, refuse, scripted, sse } from '../wire/server.fixture.js';

const parameters = { type: 'object', properties: { city: { type: 'string' } } };
const tools = [{ name: 'weather', description: 'Looks outside.', parameters }];
const mock = new LLMock({ port: 0, host: '127.0.0.1', strict: true });

before(async () => {
  const toolCalls = [{ name: 'weather', arguments: { city: 'Oslo' } }];
  mock.on({ hasToolResult: true }, { content: 'It rains.' });
  mock.on({ userMessage: 'Hello' }, { toolCalls, reasoning: 'Hmm', reasoningSignature: 'SEAL' });
  await mock.start();
});
afterAll(() => mock.stop());

function recording() {
  const bodies = [];
  const record = (url, init) => (bodies.push(init.body), fetch(url, init));
  return { bodies, settings: { baseURL: `${mock.url}/v1`, apiKey: 'test', fetch: record } };
}

const MODELS = {
  'OpenAI chat': (settings) => createOpenAI(settings).chat('gpt-4o'),
  'OpenAI responses': (settings) => createOpenAI(settings).responses('gpt-4o'),
  Anthropic: (settings) => createAnthropic(settings)('claude-sonnet-4-5'),
};

for (const [name, create] of Object.entries(MODELS)) {
  it(`runs a tool turn through the SDK's ${name} model`, async () => {
    const { bodies, settings } = recording();
    const provider = fromAISDK(create(settings), { settings: { maxOutputTokens: 321 } });
    const attachments = [{ name: 'a.png', mediaType: 'image/png', data: 'UE5H' }];
    const first = await ask(provider, { tools, messages: [{ ...QUESTION, attachments }] });
    assert.equal(first.reason, 'tool-calls');
    assert.deepEqual(JSON.parse(first.toolCalls[0].arguments), { city: 'Oslo' });
    for (const part of ['Be brief.', 'Looks outside.', 'UE5H', ':321']) {
      assert.ok(bodies[0].includes(part), part);
    }

    const second = await ask(provider, { tools, messages: after(first) });
    assert.deepEqual([second.text, second.reason], ['It rains.', 'stop']);
    assert.equal(typeof second.usage.inputTokens, 'number');
    assert.match(bodies[1], /Oslo.*from weather/);
    assert.equal(bodies[1].split(first.toolCalls[0].id).length, 3);
  });
}

it('returns a signature to its own model, and to no other', async () => {
  const { bodies, settings } = recording();
  const claude = createAnthropic(settings);
  const first = await ask(fromAISDK(claude('claude-sonnet-4-5')), { tools });
  assert.equal(first.reasoning, 'Hmm');
  for (const id of ['claude-sonnet-4-5', 'claude-opus-4-5']) {
    await ask(fromAISDK(claude(id)), { tools, messages: after(first) });
  }
  assert.deepEqual(
    bodies.map((body) => body.includes('SEAL')),
    [false, true, false],
  );
});

it("turns the SDK's failures into LLMErrors, and retries those that pass", async () => {
  const run = (maxRetries, ...replies) => {
    const { fetch } = scripted(...replies).options;
    const model = createOpenAI({ baseURL: 'http://127.0.0.1/v1', apiKey: 'test', fetch }).chat('m');
    return ask(fromAISDK(model, { maxRetries }));
  };
  const chunk = (...args) => ({ choices: [{ ...chatChunk(...args).choices[0], index: 0 }] });
  const url = 'http://127.0.0.1/v1/chat/completions';
  await assert.rejects(run(0, refuse(401, 'No')), { kind: 'auth', status: 401, url });
  await assert.rejects(run(0, sse(chunk({ content: 'H' }))), { kind: 'cut-off' });
  const broken = sse(chunk({ content: 'H' }), { error: { message: 'Overloaded' } });
  await assert.rejects(run(0, broken), { kind: 'server', serverMessage: 'Overloaded' });
  const busy = refuse(429, 'Slow', { 'retry-after-ms': '0' });
  assert.equal((await run(1, busy, sse(chunk({ content: 'Hi' }, 'stop')))).text, 'Hi');
});

it("takes version 4's interrupted finish for a cut-off", async () => {
  const finish = { type: 'finish', finishReason: { unified: 'interrupted' } };
  const doStream = async () => ({ stream: ReadableStream.from([finish]) });
  const provider = fromAISDK({ specificationVersion: 'v4', doStream }, { maxRetries: 0 });
  await assert.rejects(ask(provider), { kind: 'cut-off' });
});

it('reads version 2, and writes the tagged file data of version 4', async () => {
  const prompts = [];
  const model = (specificationVersion) => ({
    specificationVersion,
    async doStream({ prompt }) {
      prompts.push(prompt);
      const usage = { inputTokens: 3, outputTokens: 1 };
      return { stream: ReadableStream.from([{ type: 'finish', finishReason: 'length', usage }]) };
    },
  });
  const attachments = [{ name: 'a.png', mediaType: 'image/png', data: 'UE5H' }];
  const request = { system: '', messages: [{ ...QUESTION, attachments }] };
  const { reason, usage } = await ask(fromAISDK(model('v2')), request);
  assert.deepEqual([reason, usage], ['length', { inputTokens: 3, outputTokens: 1 }]);
  await ask(fromAISDK(model('v4')), request);
  assert.deepEqual(
    prompts.map(([message]) => message.content[0].data),
    ['UE5H', { type: 'data', data: 'UE5H' }],
  );
  await assert.rejects(ask(fromAISDK(model('v1'))), /Update/);
  assert.throws(() => fromAISDK('openai/gpt-5'), /model object/);
});
