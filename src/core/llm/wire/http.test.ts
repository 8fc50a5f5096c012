import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gemini, openAIChat } from '../factories.js';
import { LLMError } from '../llm-error.js';
import { ask, chatChunk, QUESTION, refuse, scripted, sse } from './server.fixture.js';

const HELLO = sse(chatChunk({ content: 'Hi' }, 'stop'), '[DONE]');
const AT_ONCE = { 'retry-after-ms': '0' };
const REQUEST = { system: '', messages: [QUESTION], tools: [] };

/** A response that sends `text` and then stays open. */
const stalling = (text) => () =>
  new Response(new ReadableStream({ start: (it) => it.enqueue(new TextEncoder().encode(text)) }));

describe('requests', () => {
  it('joins the path to any kind of base', async () => {
    const cases = [
      [openAIChat, '/api/llm/', '/api/llm/chat/completions'],
      [openAIChat, '/v1/chat/completions', '/v1/chat/completions'],
      [openAIChat, '/v1?api-version=1', '/v1/chat/completions?api-version=1'],
      [gemini, '/v1beta?a=1', '/v1beta/models/first:streamGenerateContent?a=1&alt=sse'],
    ];
    for (const [factory, baseUrl, url] of cases) {
      const { options } = scripted(refuse(400, 'No'));
      await assert.rejects(ask(factory({ ...options, baseUrl })), { url });
    }
    assert.throws(() => openAIChat({}), /baseUrl/);
  });

  it('asks for headers before each attempt, and merges the body', async () => {
    const server = scripted(refuse(500, 'No', AT_ONCE), HELLO);
    let token = 0;
    const headers = async () => ({ Authorization: `Bearer ${++token}` });
    const body = { seed: 1, stream: false };
    await ask(openAIChat({ ...server.options, apiKey: 'key', headers, body, maxRetries: 1 }));
    const sent = server.requests.map((request) => request.headers.get('authorization'));
    assert.deepEqual(sent, ['Bearer 1', 'Bearer 2']);
    const { messages, ...fields } = server.requests[0].body;
    assert.deepEqual(fields, { model: 'first', ...body });
  });
});

describe('errors', () => {
  const cases = [
    [401, 'Incorrect API key provided', 'auth', /API key/],
    [400, 'API key not valid. Please pass a valid API key.', 'auth', /API key/],
    [429, 'insufficient_quota', 'quota', /billing/],
    [429, 'Limit reached on tokens per day', 'quota', /billing/],
    [400, 'Your credit balance is too low', 'quota', /billing/],
    [429, 'You exceeded your current quota. Please retry in 2s', 'rate-limit', /Wait/],
    [404, 'The model `gpt-x` does not exist', 'model', /model name/],
    [404, 'model "qwen" not found, try pulling it first', 'model', /model name/],
    [404, 'model: claude-x', 'model', /model name/],
    [400, "This model's maximum context length is 8192 tokens", 'context', /Clear the chat/],
    [400, 'prompt is too long: 210000 tokens > 200000 maximum', 'context', /Clear the chat/],
    [400, 'No tool is named daily_sales', 'request', /options/],
    [404, 'Not Found', 'request', /endpoint/],
    [529, 'Overloaded', 'server', /again/],
  ];
  for (const [status, serverMessage, kind, advice] of cases) {
    it(`takes ${status} "${serverMessage}" for ${kind}`, async () => {
      const { options } = scripted(refuse(status, serverMessage));
      const error = await ask(openAIChat(options)).catch((thrown) => thrown);
      assert.ok(error instanceof LLMError);
      assert.deepEqual([error.kind, error.status], [kind, status]);
      assert.match(error.message.replace(serverMessage, ''), advice);
      assert.ok(error.message.includes(serverMessage));
      assert.ok(error.message.includes('/v1/chat/completions'));
    });
  }

  it('names CORS when fetch fails', async () => {
    const { options } = scripted(() => Promise.reject(new TypeError('Failed to fetch')));
    await assert.rejects(ask(openAIChat(options)), { kind: 'network', message: /CORS/ });
  });

  it("quotes only the title of a gateway's page", async () => {
    const page = '<html><title>502 Bad Gateway</title><body>…</body></html>';
    const { options } = scripted(() => new Response(page, { status: 502 }));
    await assert.rejects(ask(openAIChat(options)), { serverMessage: '502 Bad Gateway' });
  });

  it('never quotes the key', async () => {
    for (const apiKey of ['sk-very-secret', 'sk-very\nsecret']) {
      const { options } = scripted(refuse(401, `Wrong key: ${apiKey}`));
      const error = await ask(openAIChat({ ...options, apiKey })).catch((thrown) => thrown);
      assert.equal(error.kind, 'auth');
      assert.doesNotMatch(error.message + JSON.stringify(error), /secret/);
    }
  });

  it("reads the server's delay from headers or the body", async () => {
    const cases = [
      [refuse(429, 'Slow', { 'retry-after': '3' }), 3000],
      [refuse(429, 'Slow', { 'retry-after': '3', 'retry-after-ms': '250' }), 250],
      [
        () => Response.json([{ error: { details: [{ retryDelay: '1.5s' }] } }], { status: 429 }),
        1500,
      ],
      [refuse(429, 'Please try again in 20ms.'), 20],
      [refuse(429, 'Slow'), undefined],
    ];
    for (const [reply, retryAfter] of cases) {
      await assert.rejects(ask(openAIChat(scripted(reply).options)), { retryAfter });
    }
  });
});

describe('retries', () => {
  async function attempts(...replies) {
    const server = scripted(...replies);
    const provider = openAIChat({ ...server.options, maxRetries: undefined });
    const { text, kind } = await ask(provider).catch((error) => error);
    return [server.requests.length, text ?? kind];
  }

  it('tries a passing failure twice more', async () => {
    const busy = refuse(429, 'Slow', AT_ONCE);
    assert.deepEqual(await attempts(busy, refuse(503, 'Down', AT_ONCE), HELLO), [3, 'Hi']);
    assert.deepEqual(await attempts(busy), [3, 'rate-limit']);
  });

  it('backs off by itself after a stream that broke before any output', async () => {
    assert.deepEqual(await attempts(sse(chatChunk({ role: 'assistant' })), HELLO), [2, 'Hi']);
  });

  it('never retries after output, a lasting failure, or a long delay', async () => {
    assert.deepEqual(await attempts(sse(chatChunk({ content: 'H' })), HELLO), [1, 'cut-off']);
    assert.deepEqual(await attempts(refuse(429, 'insufficient_quota'), HELLO), [1, 'quota']);
    assert.deepEqual(await attempts(refuse(401, 'No'), HELLO), [1, 'auth']);
    const later = refuse(429, 'Slow', { 'retry-after': '3600' });
    assert.deepEqual(await attempts(later, HELLO), [1, 'rate-limit']);
  });
});

describe('ending early', () => {
  it('times out on silence, before the headers and after them', async () => {
    for (const reply of [() => new Promise(() => {}), stalling(sse(chatChunk({ content: 'H' })))]) {
      const server = scripted(reply);
      const provider = openAIChat({ ...server.options, idleTimeout: 20 });
      await assert.rejects(ask(provider), { kind: 'timeout' });
      assert.ok(server.requests[0].signal.aborted);
    }
  });

  it('finishes at [DONE] though the connection stays open', async () => {
    assert.equal((await ask(openAIChat(scripted(stalling(HELLO)).options))).text, 'Hi');
  });

  it('stops with the reason of its signal, also while it waits to retry', async () => {
    for (const reply of [stalling(''), refuse(429, 'Slow', { 'retry-after': '59' })]) {
      const stopper = new AbortController();
      const server = scripted(() => (setImmediate(() => stopper.abort()), reply()));
      const provider = openAIChat({ ...server.options, maxRetries: 2 });
      await assert.rejects(ask(provider, { signal: stopper.signal }), { name: 'AbortError' });
      assert.equal(server.requests.length, 1);
    }
  });

  it('hangs up when its consumer leaves', async () => {
    const server = scripted(stalling(sse(chatChunk({ content: 'H' }))));
    const events = openAIChat(server.options).stream(REQUEST);
    await events.next();
    await events.return();
    assert.ok(server.requests[0].signal.aborted);
  });
});
