// aimock takes a result for any call id, so these tests read the request bodies themselves.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { LLMock } from '@copilotkit/aimock';
import { Orchestrator } from '../orchestrator/orchestrator.js';
import { anthropic, gemini, openAIChat, openAIResponses } from './factories.js';

const parameters = {
  type: 'object',
  properties: { city: { type: 'string' } },
  additionalProperties: false,
};
const declared = { name: 'weather', description: 'Looks outside.' };
const tool = { ...declared, parameters, execute: ({ city }) => `Rain in ${city}` };
const [id, name, input, output] = ['call_1', 'weather', { city: 'Oslo' }, 'Rain in Oslo'];

const mock = new LLMock({ port: 0, host: '127.0.0.1', strict: true });
before(async () => {
  const toolCalls = [{ id, name, arguments: input }];
  mock.on({ userMessage: 'Thanks' }, { content: 'Any time.' });
  mock.on({ hasToolResult: true }, { content: 'Take a coat.' });
  mock.on({ userMessage: 'Coat?' }, { toolCalls, reasoning: 'Hmm', reasoningSignature: 'SEAL' });
  await mock.start();
});
after(() => mock.stop());

const FORMATS = {
  'openai-chat': {
    factory: openAIChat,
    path: '/v1/chat/completions',
    key: ['authorization', 'Bearer test-key'],
    tools: [{ type: 'function', function: { ...declared, parameters } }],
    read: ({ messages: [system, ...history] }) => ({ system: system.content, history }),
    added: [
      {
        role: 'assistant',
        content: null,
        reasoning_content: 'Hmm',
        tool_calls: [{ id, type: 'function', function: { name, arguments: '{"city":"Oslo"}' } }],
      },
      { role: 'tool', tool_call_id: id, content: output },
    ],
  },
  'openai-responses': {
    factory: openAIResponses,
    path: '/v1/responses',
    key: ['authorization', 'Bearer test-key'],
    tools: [{ type: 'function', ...declared, parameters, strict: false }],
    read: (body) => ({
      system: body.instructions,
      history: body.input.filter(({ type }) => type !== 'reasoning'),
    }),
    added: [
      { type: 'function_call', call_id: id, name, arguments: '{"city":"Oslo"}' },
      { type: 'function_call_output', call_id: id, output },
    ],
  },
  anthropic: {
    factory: anthropic,
    path: '/v1/messages',
    key: ['x-api-key', 'test-key'],
    tools: [{ ...declared, input_schema: parameters }],
    read: (body) => ({ system: body.system[0].text, history: body.messages }),
    added: [
      {
        role: 'assistant',
        content: [
          { type: 'thinking', thinking: 'Hmm', signature: 'SEAL' },
          { type: 'tool_use', id, name, input },
        ],
      },
      {
        role: 'user',
        content: [{ type: 'tool_result', tool_use_id: id, content: output, is_error: false }],
      },
    ],
  },
  gemini: {
    factory: gemini,
    path: '/v1beta/models/test-model:streamGenerateContent?alt=sse',
    key: ['x-goog-api-key', 'test-key'],
    tools: [{ functionDeclarations: [{ ...declared, parametersJsonSchema: parameters }] }],
    read: (body) => ({ system: body.systemInstruction.parts[0].text, history: body.contents }),
    added: [
      { role: 'model', parts: [{ functionCall: { id, name, args: input } }] },
      { role: 'user', parts: [{ functionResponse: { id, name, response: { output } } }] },
    ],
  },
};

function connect({ factory, path }) {
  const requests = [];
  const record = (url, init) => {
    // The cache mark moves along with the newest message.
    const body = JSON.parse(init.body, (key, value) =>
      key === 'cache_control' ? undefined : value,
    );
    requests.push({ url, headers: init.headers, body });
    return fetch(url, init);
  };
  const baseUrl = `${mock.url}/${path.split('/')[1]}`;
  const provider = factory({ baseUrl, model: 'test-model', apiKey: 'test-key', fetch: record });
  return { provider, requests };
}

for (const [api, format] of Object.entries(FORMATS)) {
  it(`runs a two-step tool turn in ${api}`, async () => {
    const { provider, requests } = connect(format);
    const orchestrator = new Orchestrator({ provider, tools: [tool], systemPrompt: 'Be brief.' });
    const { status, text, error } = await orchestrator.prompt('Coat?');
    assert.deepEqual([error, status, text], [undefined, 'completed', 'Take a coat.']);

    assert.equal(requests.length, 2);
    for (const { url, headers, body } of requests) {
      assert.equal(url, mock.url + format.path);
      assert.equal(headers.get(format.key[0]), format.key[1]);
      assert.deepEqual(body.tools, format.tools);
    }
    const [first, second] = requests.map(({ body }) => format.read(body));
    assert.match(first.system, /Be brief\./);
    assert.match(JSON.stringify(first.history), /Coat\?/);
    assert.deepEqual(second, { ...first, history: [...first.history, ...format.added] });
  });

  it(`carries a conversation from ${api} to each other format`, async () => {
    const first = new Orchestrator({ provider: connect(format).provider, tools: [tool] });
    await first.prompt('Coat?');
    for (const other of Object.values(FORMATS).filter((it) => it !== format)) {
      const { provider, requests } = connect(other);
      const next = new Orchestrator({ provider, tools: [tool], history: first.history });
      assert.equal((await next.prompt('Thanks')).text, 'Any time.');
      assert.match(JSON.stringify(requests[0].body), /Coat\?.*Oslo.*Rain in Oslo.*Take a coat/);
      assert.doesNotMatch(JSON.stringify(requests[0].body), /Hmm|SEAL/);
    }
  });
}
