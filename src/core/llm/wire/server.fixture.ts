// A scripted model server behind a `fetch`, and short replies in each wire format.
import { anthropic, gemini, openAIChat, openAIResponses } from '../factories.js';

export const sse = (...events) =>
  events.map((it) => `data: ${typeof it === 'string' ? it : JSON.stringify(it)}\n\n`).join('');

/** A response whose body arrives one byte at a time. */
export function trickle(text: string, init?: ResponseInit) {
  const bytes = new TextEncoder().encode(text);
  const body = new ReadableStream({
    start(output) {
      for (const byte of bytes) output.enqueue(Uint8Array.of(byte));
      output.close();
    },
  });
  return new Response(body, init);
}

export const refuse =
  (status: number, message: string, headers = {}) =>
  () =>
    Response.json({ error: { message } }, { status, headers });

/** Answers each call with the next of `replies` (text, or a function), and then with the last. */
export function scripted(...replies) {
  const requests = [];
  const fetch = async (url, init) => {
    const reply = replies[Math.min(requests.length, replies.length - 1)];
    requests.push({ url, ...init, body: JSON.parse(init.body) });
    return typeof reply === 'string' ? trickle(reply) : reply(init);
  };
  return { requests, options: { baseUrl: '/v1', model: 'first', maxRetries: 0, fetch } };
}

export const QUESTION = { role: 'user', text: 'Hello' };

export async function ask(provider, request = {}) {
  const reply = { text: '', reasoning: '', toolCalls: [] };
  const whole = { system: 'Be brief.', messages: [QUESTION], tools: [], ...request };
  for await (const { type, ...event } of provider.stream(whole)) {
    if (type === 'tool-call') reply.toolCalls.push(event.call);
    // As a saved workspace would bring it back.
    else if (type === 'finish') Object.assign(reply, JSON.parse(JSON.stringify(event)));
    else reply[type] += event.text;
  }
  return reply;
}

/** The history after `reply`'s tools have run. */
export function after({ text, toolCalls, providerData }) {
  const results = toolCalls.map(({ id, name }) => {
    return { role: 'tool', callId: id, name, output: `from ${name}`, isError: false };
  });
  return [QUESTION, { role: 'assistant', text, toolCalls, providerData }, ...results];
}

export const chatChunk = (delta, finish_reason = null) => ({ choices: [{ delta, finish_reason }] });

const ARGUMENTS = '{"city":"京都"}';
const chatMessage = {
  content: '日本語',
  reasoning_content: 'Hmm',
  reasoning_details: [{ type: 'reasoning.text', text: 'Hmm', signature: 'SEAL' }],
  tool_calls: [{ index: 0, id: 'c1', function: { name: 'weather', arguments: ARGUMENTS } }],
};
const chatUsage = { prompt_tokens: 30, completion_tokens: 7 };

const output = [
  { type: 'reasoning', id: 'rs_1', summary: [{ text: 'Hmm' }], encrypted_content: 'SEAL' },
  { type: 'message', phase: 'commentary', content: [{ type: 'output_text', text: '日本語' }] },
  { type: 'function_call', id: 'fc_1', call_id: 'c1', name: 'weather', arguments: ARGUMENTS },
];
const response = { status: 'completed', output, usage: { input_tokens: 30, output_tokens: 7 } };

const cachedUsage = { input_tokens: 5, cache_read_input_tokens: 25, output_tokens: 1 };
const block = (index, content_block, ...deltas) => [
  { type: 'content_block_start', index, content_block },
  ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
  { type: 'content_block_stop', index },
];
const toolUse = { type: 'tool_use', id: 'c1', name: 'weather', input: {} };

const parts = [
  { text: 'Hmm', thought: true },
  { text: '日本語' },
  { functionCall: { name: 'weather', args: { city: '京都' } }, thoughtSignature: 'SEAL' },
];
const usageMetadata = { promptTokenCount: 30, candidatesTokenCount: 4, thoughtsTokenCount: 3 };

/** The same reply in each format: reasoning signed `SEAL`, some text, one call, 30 + 7 tokens. */
export const FORMATS = {
  'openai-chat': {
    factory: openAIChat,
    events: [chatChunk(chatMessage), { ...chatChunk({}, 'tool_calls'), usage: chatUsage }],
    whole: { choices: [{ message: chatMessage, finish_reason: 'tool_calls' }], usage: chatUsage },
    error: { error: { message: 'Overloaded' } },
  },
  'openai-responses': {
    factory: openAIResponses,
    events: [
      { type: 'response.reasoning_summary_text.delta', output_index: 0, delta: 'Hmm' },
      { type: 'response.output_text.delta', output_index: 1, delta: '日本語' },
      ...output.map((item, at) => ({ type: 'response.output_item.done', output_index: at, item })),
      { type: 'response.completed', response },
    ],
    whole: response,
    error: { type: 'response.failed', response: { error: { message: 'Overloaded' } } },
  },
  anthropic: {
    factory: anthropic,
    events: [
      { type: 'message_start', message: { content: [], usage: cachedUsage } },
      ...block(0, { type: 'thinking', thinking: '' }, { thinking: 'Hmm' }, { signature: 'SEAL' }),
      ...block(1, { type: 'text', text: '' }, { text: '日本語' }),
      ...block(2, toolUse, { partial_json: '{"city":' }, { partial_json: '"京都"}' }),
      { type: 'message_delta', delta: { stop_reason: 'tool_use' }, usage: { output_tokens: 7 } },
      { type: 'message_stop' },
    ],
    whole: {
      type: 'message',
      content: [
        { type: 'thinking', thinking: 'Hmm', signature: 'SEAL' },
        { type: 'text', text: '日本語' },
        { ...toolUse, input: { city: '京都' } },
      ],
      stop_reason: 'tool_use',
      usage: { ...cachedUsage, output_tokens: 7 },
    },
    error: { type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } },
  },
  gemini: {
    factory: gemini,
    events: [
      ...parts.map((part) => ({ candidates: [{ content: { parts: [part] } }] })),
      { candidates: [{ finishReason: 'STOP' }], usageMetadata },
    ],
    whole: [{ candidates: [{ content: { parts }, finishReason: 'STOP' }], usageMetadata }],
    error: { error: { code: 503, message: 'Overloaded', status: 'UNAVAILABLE' } },
  },
};
