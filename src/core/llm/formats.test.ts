import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { anthropic, gemini, openAIResponses } from './factories.js';
import { after, ask, FORMATS, QUESTION, refuse, scripted, sse } from './wire/server.fixture.js';

const result = (callId, name = 'f') => ({
  role: 'tool',
  callId,
  name,
  output: 'x',
  isError: false,
});
const calling = (...ids) => ({
  role: 'assistant',
  text: '',
  toolCalls: ids.map((id, at) => ({ id, name: `f${at}`, arguments: '{}' })),
});

for (const [api, { factory, events, whole, error }] of Object.entries(FORMATS)) {
  const stream = sse(...events);
  const lastBody = ({ requests }) => JSON.stringify(requests.at(-1).body);

  describe(api, () => {
    const bodies = {
      'a stream, byte by byte': stream,
      'a stream with CRLF and comments': `: hi\n\n${stream}`.replaceAll('\n', '\r\n'),
      'a stream with no closing blank line': stream.trimEnd(),
      'one JSON body': JSON.stringify(whole, null, 2),
    };
    for (const [name, body] of Object.entries(bodies)) {
      it(`reads ${name}`, async () => {
        const reply = await ask(factory(scripted(body).options));
        assert.deepEqual([reply.reasoning, reply.text], ['Hmm', '日本語']);
        assert.deepEqual(reply.toolCalls, [
          { id: reply.toolCalls[0].id, name: 'weather', arguments: '{"city":"京都"}' },
        ]);
        assert.equal(reply.reason, 'tool-calls');
        assert.deepEqual(reply.usage, { inputTokens: 30, outputTokens: 7 });
      });
    }

    it('fails, with no call given out, wherever the body is cut', async () => {
      for (const body of [stream.trimEnd(), JSON.stringify(whole)]) {
        for (let length = 0; length < body.length; length++) {
          const { options } = scripted(() => new Response(body.slice(0, length)));
          const request = { system: '', messages: [QUESTION], tools: [] };
          const read = async () => {
            for await (const { type } of factory(options).stream(request)) {
              assert.match(type, /^(text|reasoning)$/);
            }
          };
          await assert.rejects(read, { name: 'LLMError', kind: 'cut-off' }, `at ${length}`);
        }
      }
    });

    it('reports an error in mid-stream, as an event or as bare JSON', async () => {
      const bare = JSON.stringify({ error: { message: 'Overloaded' } }, null, 2);
      for (const ending of [sse(error), bare]) {
        const { options } = scripted(sse(events[0]) + ending);
        const expected = { kind: 'server', status: 200, serverMessage: 'Overloaded' };
        await assert.rejects(ask(factory(options)), expected);
      }
    });

    it('says so when a web page or other JSON answers', async () => {
      for (const body of ['<!doctype html>\n<title>Home</title>', '{"ok":true}']) {
        await assert.rejects(ask(factory(scripted(body).options)), { kind: 'response' });
      }
    });

    it('returns a signature to its own model, and to no other', async () => {
      const server = scripted(stream);
      const messages = after(await ask(factory(server.options)));
      await ask(factory(server.options), { messages });
      assert.match(lastBody(server), /SEAL/);

      for (const other of [{ model: 'second' }, { baseUrl: '/v2' }, { body: { model: 'third' } }]) {
        await ask(factory({ ...server.options, ...other }), { messages });
        assert.doesNotMatch(lastBody(server), /SEAL|Hmm/);
      }
      for (const format of Object.values(FORMATS).filter((it) => it.factory !== factory)) {
        const foreign = scripted(sse(...format.events));
        await ask(format.factory(foreign.options), { messages });
        assert.doesNotMatch(lastBody(foreign), /SEAL|Hmm/);
        assert.match(lastBody(foreign), /日本語.*京都.*from weather/);
      }
    });

    it('drops a signature that the server calls invalid, and remembers', async () => {
      const server = scripted(stream, refuse(400, 'Invalid `signature` in block'), stream);
      const provider = factory(server.options);
      const messages = after(await ask(provider));
      await ask(provider, { messages });
      await ask(provider, { messages });
      const signed = server.requests.map(({ body }) => JSON.stringify(body).includes('SEAL'));
      assert.deepEqual(signed, [false, true, false, false]);
    });

    it('sends images and PDFs as files, and text files as text', async () => {
      const server = scripted(stream);
      const note = Buffer.from('Café </attachment>').toString('base64');
      const attachments = [
        { name: 'a.png', mediaType: 'image/png', data: 'UE5H' },
        { name: 'b.pdf', mediaType: 'application/pdf', data: 'UERG' },
        { name: 'c.csv', mediaType: 'text/csv', data: note },
      ];
      await ask(factory(server.options), { messages: [{ ...QUESTION, attachments }] });
      assert.match(
        lastBody(server),
        /image\/png.*UE5H.*application\/pdf.*UERG.*Hello.*c\.csv.*Café/,
      );
      assert.equal(lastBody(server).split('</attachment>').length, 2);

      const zip = [{ name: 'd.zip', mediaType: 'application/zip', data: '' }];
      const messages = [{ ...QUESTION, attachments: zip }];
      await assert.rejects(ask(factory(server.options), { messages }), /d\.zip/);
    });

    it('sends no empty list, no sampling setting, and no model when it has none', async () => {
      const server = scripted(stream);
      await ask(factory({ ...server.options, model: undefined }), { system: '' });
      assert.doesNotMatch(lastBody(server), /"(tools|model|temperature|system|instructions)/);
    });
  });
}

describe('history from elsewhere', () => {
  it('gives Anthropic legal, distinct ids, objects as input, and results before text', async () => {
    const server = scripted(sse(...FORMATS.anthropic.events));
    const broken = { id: 'same', name: 'f', arguments: '{"a":' };
    const messages = [
      ...[QUESTION, calling('functions.f:0', 'same'), result('functions.f:0'), result('same')],
      ...[{ ...calling(), toolCalls: [broken] }, result('same'), calling(), QUESTION],
    ];
    await ask(anthropic(server.options), { messages });
    const sent = server.requests[0].body.messages;
    const uses = sent.flatMap(({ content }) => content).filter(({ type }) => type === 'tool_use');
    const results = sent.flatMap(({ content }) => content.map((it) => it.tool_use_id ?? [])).flat();
    assert.deepEqual(results, ['call00000', 'same', 'call00002']);
    assert.deepEqual(
      uses.map(({ id, input }) => [id, input]),
      results.map((id) => [id, {}]),
    );
    assert.deepEqual(
      sent.at(-1).content.map(({ type }) => type),
      ['tool_result', 'text'],
    );
  });

  it("gives Gemini a stand-in signature, and results in the calls' order", async () => {
    const server = scripted(sse(...FORMATS.gemini.events));
    const failed = { ...result('b', 'f1'), isError: true };
    const messages = [QUESTION, calling('a', 'b'), failed, result('a', 'f0')];
    await ask(gemini(server.options), { messages });
    const [, model, user] = server.requests[0].body.contents;
    assert.deepEqual(model.parts, [
      {
        functionCall: { name: 'f0', args: {} },
        thoughtSignature: 'skip_thought_signature_validator',
      },
      { functionCall: { name: 'f1', args: {} } },
    ]);
    assert.deepEqual(user.parts, [
      { functionResponse: { name: 'f0', response: { output: 'x' } } },
      { functionResponse: { name: 'f1', response: { error: 'x' } } },
    ]);
  });
});

it('marks the system prompt and only the newest message for Anthropic to cache', async () => {
  const server = scripted(sse(...FORMATS.anthropic.events));
  const provider = anthropic(server.options);
  await ask(provider, { messages: after(await ask(provider)) });
  const { system, messages } = server.requests[1].body;
  const marked = [system, ...messages.map(({ content }) => content)].map((blocks) =>
    blocks.map((block) => 'cache_control' in block),
  );
  assert.deepEqual(marked, [[true], [false], [false, false, false], [true]]);
});

it('replays Responses items in order, with their phase and without ids', async () => {
  const server = scripted(sse(...FORMATS['openai-responses'].events));
  const provider = openAIResponses(server.options);
  await ask(provider, { messages: after(await ask(provider)) });
  assert.deepEqual(server.requests[1].body.input.slice(1), [
    { type: 'reasoning', summary: [{ text: 'Hmm' }], encrypted_content: 'SEAL' },
    { type: 'message', role: 'assistant', content: '日本語', phase: 'commentary' },
    { type: 'function_call', call_id: 'c1', name: 'weather', arguments: '{"city":"京都"}' },
    { type: 'function_call_output', call_id: 'c1', output: 'from weather' },
  ]);
});

it('keeps a Responses call whose done item never comes', async () => {
  const item = { type: 'function_call', call_id: 'c1', name: 'f', arguments: '' };
  const body = sse(
    { type: 'response.output_item.added', output_index: 0, item },
    { type: 'response.function_call_arguments.delta', output_index: 0, delta: '{"a":1}' },
    { type: 'response.completed', response: {} },
  );
  const { toolCalls } = await ask(openAIResponses(scripted(body).options));
  assert.deepEqual(toolCalls, [{ id: 'c1', name: 'f', arguments: '{"a":1}' }]);
});

it('never gives out an Anthropic call that the token limit cut short', async () => {
  const { events } = FORMATS.anthropic;
  const ending = [{ type: 'message_delta', delta: { stop_reason: 'max_tokens' } }, events.at(-1)];
  const opened = events.findIndex((event) => event.content_block?.type === 'tool_use');
  for (const kept of [opened + 1, opened + 2]) {
    const reply = await ask(anthropic(scripted(sse(...events.slice(0, kept), ...ending)).options));
    assert.deepEqual([reply.reason, reply.toolCalls], ['length', []]);
  }
});

it("tells Gemini's refusals from its failures", async () => {
  const answer = (chunk) => ask(gemini(scripted(sse(chunk)).options));
  assert.equal((await answer({ promptFeedback: { blockReason: 'OTHER' } })).reason, 'refusal');
  assert.equal((await answer({ candidates: [{ finishReason: 'SAFETY' }] })).reason, 'refusal');
  const malformed = { candidates: [{ finishReason: 'MALFORMED_FUNCTION_CALL' }] };
  await assert.rejects(answer(malformed), /MALFORMED_FUNCTION_CALL/);
});
