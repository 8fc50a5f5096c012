import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openAIChat } from '../../core/llm/factories.js';
import { after, ask, chatChunk, FORMATS } from '../../core/llm/wire/server.fixture.js';
import { QUESTION, refuse, scripted, sse, trickle } from '../../core/llm/wire/server.fixture.js';
import { toNodeListener } from '../http/node-listener.js';
import { deferred, post, rawRequest, serveDuring } from '../http/serve.fixture.js';
import { llmProxy } from './llm-proxy.js';

const apiKey = 'sk-test/0123456789';
const CHAT = 'http://localhost/api/llm/chat/completions';
const HELLO = sse(chatChunk({ content: 'Hi' }, 'stop'), '[DONE]');
const BASE = { baseUrl: 'http://127.0.0.1/v1', model: 'pinned', apiKey, anonymous: true };

function proxyTo(replies, options = {}) {
  const { requests, options: upstream } = scripted(...replies);
  return { requests, proxy: llmProxy({ ...BASE, fetch: upstream.fetch, ...options }) };
}

const WIRE = {
  'openai-chat': ['/chat/completions', 'authorization', (body) => body.max_tokens],
  'openai-responses': ['/responses', 'authorization', (body) => body.max_output_tokens],
  anthropic: ['/messages', 'x-api-key', (body) => body.max_tokens],
  gemini: [
    '/models/pinned:streamGenerateContent?alt=sse',
    'x-goog-api-key',
    (body) => body.generationConfig.maxOutputTokens,
  ],
};

for (const [api, [path, keyHeader, limitOf]] of Object.entries(WIRE)) {
  const { factory, events } = FORMATS[api];

  it(`streams ${api} with its key, its model and its limit`, async (test) => {
    const { proxy, requests } = proxyTo([sse(...events)], { api, maxOutputTokens: 100 });
    const baseUrl = `${await serveDuring(test, toNodeListener(proxy))}/api/llm`;
    const first = await ask(factory({ baseUrl }));
    assert.deepEqual([first.text, first.reason], ['日本語', 'tool-calls']);

    const greedy = {
      ...{ max_tokens: 1e9, max_completion_tokens: 1e9, max_output_tokens: -1, n_predict: 1e9 },
      ...{ n: 1e9, models: ['costly'], generation_config: { max_output_tokens: 1e9 } },
      generationConfig: { maxOutputTokens: 1e9, candidateCount: 1e9 },
    };
    const headers = { cookie: 'session=mine' };
    await ask(factory({ baseUrl, model: 'costly', apiKey: 'mine', headers, body: greedy }));
    await ask(factory({ baseUrl }), { messages: after(first) });

    for (const { url, headers, body } of requests) {
      assert.equal(url, BASE.baseUrl + path);
      assert.ok(headers.get(keyHeader).endsWith(apiKey));
      assert.equal(limitOf(body), 100);
      assert.equal(body.model, api === 'gemini' ? undefined : 'pinned');
      assert.doesNotMatch(JSON.stringify([body, [...headers]]), /costly|mine|1000000000/);
    }
    assert.match(JSON.stringify(requests[2].body), /SEAL.*from weather/);
  });
}

describe('refusing', () => {
  it('will not start without an access rule, a model, a URL or sound limits', () => {
    assert.throws(() => llmProxy({ ...BASE, anonymous: undefined }), /authorize/);
    assert.throws(() => llmProxy({ ...BASE, model: '' }), /model/);
    assert.throws(() => llmProxy({ ...BASE, baseUrl: 'localhost:11434' }), /http/);
    assert.throws(() => llmProxy({ ...BASE, api: 'toString' }), /openai-chat/);
    assert.throws(() => llmProxy({ ...BASE, maxOutputTokens: NaN }), /maxOutputTokens/);
    assert.throws(() => llmProxy({ ...BASE, apiKey: 'a\nsecret' }), /^(?![^]*secret)/);
  });

  it('calls nothing upstream for a request that it refuses', async (test) => {
    const authorize = (request) => request.headers.get('x-user') !== 'stranger';
    const options = { authorize, basePath: '/api/llm', maxBodySize: 200 };
    const { proxy, requests } = proxyTo([HELLO], options);
    const url = await serveDuring(test, toNodeListener(proxy));
    const large = JSON.stringify({ messages: 'x'.repeat(200) });
    const cases = [
      [403, { headers: { 'x-user': 'stranger' } }],
      [403, { headers: { origin: 'https://other.test' } }],
      [403, { headers: { host: 'other.test' } }],
      [404, { path: '/api/llm/embeddings' }],
      [404, { path: '/api/llm/messages' }],
      [404, { path: '/api/llm/other/chat/completions' }],
      [405, { method: 'PUT' }],
      [415, { headers: { 'content-type': 'text/plain' } }],
      [413, { body: large }],
      [413, { body: large, headers: { 'transfer-encoding': 'chunked' } }],
      [400, { body: '{' }],
      [400, { body: '[]' }],
      [400, { body: '{"tools":[{"type":"web_search"}]}' }],
    ];
    for (const [status, { path = '/api/llm/chat/completions', ...change }] of cases) {
      const headers = { 'content-type': 'application/json', ...change.headers };
      const response = await rawRequest(url, path, {
        method: 'POST',
        body: '{}',
        ...change,
        headers,
      });
      assert.equal(response.status, status, JSON.stringify(change));
      assert.ok(JSON.parse(response.text).error.message);
    }
    assert.equal(requests.length, 0);
  });

  it('limits each user apart', async () => {
    const authorize = (request) => ({ id: request.headers.get('x-user') });
    const { proxy } = proxyTo([HELLO], { authorize, requestsPerMinute: 1 });
    const as = (user) => proxy(post(CHAT, {}, { 'x-user': user }));
    const responses = [await as('a'), await as('a'), await as('b')];
    assert.deepEqual(
      responses.map(({ status }) => status),
      [200, 429, 200],
    );
    assert.ok(Number(responses[1].headers.get('retry-after')) > 0);
  });
});

describe('the key', () => {
  it('is taken out of errors and streams, however they are split', async () => {
    const text = `é ${apiKey} ${apiKey.replace('/', '\\/')} sk-test`;
    const headers = { 'x-echo': apiKey, 'set-cookie': 'a=b', 'retry-after': '7' };
    for (const status of [200, 401]) {
      const { proxy } = proxyTo([() => trickle(text, { status, headers })]);
      const response = await proxy(post(CHAT, {}));
      assert.equal(response.status, status);
      assert.equal(await response.text(), 'é [redacted] [redacted] sk-test');
      assert.doesNotMatch(JSON.stringify([...response.headers]), /sk-test|cookie/);
      assert.equal(response.headers.get('retry-after'), '7');
    }
  });

  it('follows no redirect, and is not in the report of a failed call', async () => {
    const redirect = ({ redirect: mode }) => {
      assert.equal(mode, 'manual');
      return new Response(null, { status: 307, headers: { location: '/elsewhere' } });
    };
    const cases = [
      [redirect, /redirects/],
      [() => Promise.reject(new Error(apiKey)), /could not reach/],
    ];
    for (const [reply, expected] of cases) {
      const response = await proxyTo([reply]).proxy(post(CHAT, {}));
      const text = await response.text();
      assert.equal(response.status, 502);
      assert.match(text, expected);
      assert.ok(!text.includes(apiKey));
    }
  });
});

it('learns the newer name of the token limit from a refusal', async () => {
  const message = "'max_tokens' is not supported with this model. Use 'max_completion_tokens'.";
  const { proxy, requests } = proxyTo([refuse(400, message), HELLO]);
  assert.equal((await proxy(post(CHAT, { max_tokens: 5 }))).status, 200);
  assert.deepEqual(requests[1].body, { model: 'pinned', max_completion_tokens: 5 });
});

describe('over real connections', () => {
  async function connect(test, answer) {
    const upstream = await serveDuring(test, answer);
    const url = await serveDuring(test, toNodeListener(llmProxy({ ...BASE, baseUrl: upstream })));
    return openAIChat({ baseUrl: url, maxRetries: 0 });
  }
  const request = { system: '', messages: [QUESTION], tools: [] };

  it('passes each event on at once, and hangs up when the page does', async (test) => {
    const closed = deferred();
    const provider = await connect(test, (_, response) => {
      response.on('close', closed.resolve).write(sse(chatChunk({ content: 'H' })));
    });
    const events = provider.stream(request);
    assert.deepEqual((await events.next()).value, { type: 'text', text: 'H' });
    await events.return();
    await closed.promise;
  });

  it('hangs up when the page leaves before the model has answered', async (test) => {
    const closed = deferred();
    const stopper = new AbortController();
    const provider = await connect(test, (_, response) => {
      response.on('close', closed.resolve);
      stopper.abort();
    });
    await assert.rejects(ask(provider, { signal: stopper.signal }), { name: 'AbortError' });
    await closed.promise;
  });

  it('does not make a broken stream look whole', async (test) => {
    test.mock.method(console, 'error', () => {});
    let upstream;
    const provider = await connect(test, (_, response) => {
      upstream = response;
      response.write(sse(chatChunk({ content: 'H' })));
    });
    const events = provider.stream(request);
    await events.next();
    upstream.destroy();
    await assert.rejects(events.next(), { kind: 'cut-off' });
  });
});
