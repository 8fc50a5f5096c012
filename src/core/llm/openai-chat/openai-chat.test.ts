import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openAIChat } from '../factories.js';
import { after, ask, chatChunk, QUESTION, refuse, scripted, sse } from '../wire/server.fixture.js';

const piece = (index, id, name, text) => ({ index, id, function: { name, arguments: text } });
const streamOf = (pieces, finish = 'tool_calls') =>
  sse(...pieces.map((it) => chatChunk({ tool_calls: [it] })), chatChunk({}, finish), '[DONE]');
const HELLO = sse(chatChunk({ content: 'Hi' }, 'stop'), '[DONE]');
const none = undefined;

describe('assembling calls', () => {
  const one = ['f {"a":1}'];
  const two = ['f {"a":1}', 'f {"a":2}'];
  const cases = {
    interleaved: [
      [piece(0, 'x', 'f', '{"a"'), piece(1, 'y', 'f', '{"a":2}'), piece(0, none, none, ':1}')],
      two,
    ],
    'no index': [[piece(none, 'x', 'f', '{"a":1}'), piece(none, 'y', 'f', '{"a":2}')], two],
    'no index and no id': [[piece(none, '', 'f', '{"a":1}'), piece(none, '', 'f', '{"a":2}')], two],
    'every index 0': [[piece(0, 'x', 'f', '{"a":1}'), piece(0, 'y', 'f', '{"a":2}')], two],
    'one id for two calls': [[piece(0, 'x', 'f', '{"a":1}'), piece(1, 'x', 'f', '{"a":2}')], two],
    'empty ids and names': [[piece(0, 'x', 'f', '{"a"'), piece(0, '', '', ':1}')], one],
    'an id that changes': [[piece(0, 'x', 'f', '{"a"'), piece(0, 'y', 'f', ':1}')], one],
    'a closing summary': [
      [piece(0, 'x', 'f', '{"a"'), piece(0, 'x', 'f', ':1}'), piece(0, 'x', 'f', '{"a":1}')],
      one,
    ],
    'a nested object as a piece': [
      [piece(0, 'x', 'f', '{"a":'), piece(0, none, none, '{}'), piece(0, none, none, '}')],
      ['f {"a":{}}'],
    ],
    'arguments as an object': [[piece(0, 'x', 'f', { a: 1 })], one],
    'no arguments': [
      [piece(0, 'x', 'f', ''), piece(1, 'y', 'g', 'null')],
      ['f {}', 'g {}'],
    ],
  };
  for (const [name, [pieces, expected]] of Object.entries(cases)) {
    it(`copes with ${name}`, async () => {
      const { toolCalls } = await ask(openAIChat(scripted(streamOf(pieces)).options));
      assert.deepEqual(
        toolCalls.map((call) => `${call.name} ${call.arguments}`),
        expected,
      );
      assert.equal(new Set(toolCalls.map(({ id }) => id).filter(Boolean)).size, expected.length);
    });
  }

  it('goes by the calls, whatever the finish reason', async () => {
    for (const finish of ['stop', null]) {
      const { options } = scripted(streamOf([piece(0, 'x', 'f', '{}')], finish));
      assert.equal((await ask(openAIChat(options))).reason, 'tool-calls');
    }
  });

  it('gives out no half of a call', async () => {
    const half = [piece(0, 'x', 'f', '{"a":')];
    const reply = await ask(openAIChat(scripted(streamOf(half, 'length')).options));
    assert.deepEqual([reply.reason, reply.toolCalls], ['length', []]);
    const { options } = scripted(streamOf(half, null));
    await assert.rejects(ask(openAIChat(options)), { kind: 'cut-off' });
  });
});

it('reads the text once when a server sends both deltas and a message', async () => {
  const closing = { message: { content: 'Hi' }, finish_reason: 'stop' };
  const bodies = [
    sse(chatChunk({ content: 'Hi' }), { choices: [closing] }),
    JSON.stringify({ choices: [{ ...closing, delta: { content: '' } }] }),
  ];
  for (const body of bodies)
    assert.equal((await ask(openAIChat(scripted(body).options))).text, 'Hi');
});

it('hears an error that follows the finish reason', async () => {
  const body = sse(chatChunk({ content: 'Hi' }, 'stop'), { error: { message: 'Late' } }, '[DONE]');
  await assert.rejects(ask(openAIChat(scripted(body).options)), /Late/);
});

it('returns reasoning joined, and only in the fields that servers take back', async () => {
  const detail = (fields) => ({ type: 'reasoning.text', index: 0, ...fields });
  const call = {
    ...piece(0, 'x', 'f', '{}'),
    extra_content: { google: { thought_signature: 'G' } },
  };
  const server = scripted(
    sse(
      chatChunk({ reasoning: 'a', reasoning_details: [detail({ text: 'a', signature: '' })] }),
      chatChunk({ reasoning: 'b', reasoning_details: [detail({ text: 'b' })] }),
      chatChunk({ reasoning_details: [detail({ signature: 'S' })], tool_calls: [call] }, 'stop'),
    ),
  );
  const provider = openAIChat(server.options);
  await ask(provider, { messages: after(await ask(provider)) });
  const { tool_calls: calls, ...message } = server.requests[1].body.messages[2];
  const reasoning_details = [detail({ text: 'ab', signature: 'S' })];
  assert.deepEqual(message, { role: 'assistant', content: null, reasoning_details });
  assert.deepEqual(calls[0].extra_content, call.extra_content);
});

describe('adapting to a refusal', () => {
  const toolCalls = [{ id: 'call_1', name: 'f', arguments: '{}' }];
  const messages = [...after({ text: '', toolCalls }), QUESTION];
  const cases = {
    'Extra inputs are not permitted: stream_options': (body) => !body.stream_options,
    'Function tools with reasoning_effort are not supported': (body) =>
      body.reasoning_effort === 'none',
    'The reasoning_content in the thinking mode must be passed back': (body) =>
      body.messages[2].reasoning_content === '',
    'Function call is missing a thought_signature': (body) =>
      !!body.messages[2].tool_calls[0].extra_content,
    'Tool call id was call_1 but must be a-z, A-Z, 0-9, with a length of 9.': ({ messages }) =>
      /^[a-z\d]{9}$/.test(messages[3].tool_call_id) &&
      messages[3].tool_call_id === messages[2].tool_calls[0].id,
    "Unexpected role 'user' after role 'tool'": (body) => body.messages[4].role === 'assistant',
  };
  for (const [message, isMended] of Object.entries(cases)) {
    it(message, async () => {
      const server = scripted(refuse(400, message), HELLO);
      const provider = openAIChat(server.options);
      await ask(provider, { messages });
      await ask(provider, { messages });
      assert.deepEqual(
        server.requests.map(({ body }) => isMended(body)),
        [false, true, true],
      );
    });
  }

  it('gives up when the change does not help', async () => {
    const server = scripted(refuse(400, 'No stream_options'));
    await assert.rejects(ask(openAIChat(server.options)), /No stream_options/);
    assert.equal(server.requests.length, 2);
  });
});
