import type { Attachment } from '../provider.js';
import type { Conversation, Repair } from '../wire/format.js';
import { dataUrl, isImage, numberedId, type Turn } from '../wire/history.js';
import { UNSIGNED } from '../wire/routes.js';
import type { ChatEcho } from './reply.js';

interface ChatMessage {
  role: string;
  content: string | object[] | null;
  tool_calls?: { id: string; extra_content?: unknown }[];
  tool_call_id?: string;
  reasoning_content?: string;
}

export interface ChatBody {
  model?: string;
  messages: ChatMessage[];
  tools?: object[];
  stream: boolean;
  stream_options?: object;
  reasoning_effort?: string;
}

export function chatBody(
  { system, turns, tools }: Conversation<ChatEcho>,
  model: string | undefined,
): ChatBody {
  return {
    model,
    messages: [
      ...(system ? [{ role: 'system', content: system }] : []),
      ...turns.flatMap(messages),
    ],
    tools: tools.length ? tools.map((tool) => ({ type: 'function', function: tool })) : undefined,
    stream: true,
    stream_options: { include_usage: true },
  };
}

function messages(turn: Turn<ChatEcho>): ChatMessage[] {
  if (turn.role === 'tool') {
    return turn.results.map(({ callId, output }) => {
      return { role: 'tool', tool_call_id: callId, content: output };
    });
  }
  const { role, text } = turn;
  if (turn.role === 'user') {
    const content = turn.files.length
      ? [...turn.files.map(filePart), { type: 'text', text }]
      : text;
    return [{ role, content }];
  }
  const calls = turn.calls.map(({ id, ...call }, index) => ({
    id,
    type: 'function',
    function: { name: call.name, arguments: call.arguments },
    extra_content: turn.echo?.callExtras[index] ?? undefined,
  }));
  const tool_calls = calls.length ? calls : undefined;
  return [{ ...turn.echo?.fields, role, content: text || null, tool_calls }];
}

function filePart(file: Attachment): object {
  return isImage(file)
    ? { type: 'image_url', image_url: { url: dataUrl(file) } }
    : { type: 'file', file: { filename: file.name, file_data: dataUrl(file) } };
}

/** What one server demands another refuses, and behind a proxy only a refusal tells them apart. */
export const REPAIRS: Repair<ChatBody>[] = [
  {
    when: /stream_options/,
    apply: (body) => delete body.stream_options,
  },
  {
    // OpenAI's newer models take tools in this format only with reasoning off.
    when: /tools.*reasoning_effort|reasoning_effort.*tools/i,
    apply: (body) => (body.reasoning_effort = 'none'),
  },
  {
    // DeepSeek wants the field even on a message that another model wrote.
    when: /reasoning_content.*passed back|missing.*reasoning_content|reasoning_content.*missing/i,
    apply({ messages }: ChatBody): void {
      for (const message of messages) if (message.tool_calls) message.reasoning_content ??= '';
    },
  },
  {
    // Gemini, likewise, wants a signature.
    when: /missing.*thought_signature/,
    apply({ messages }: ChatBody): void {
      for (const call of messages.map((message) => message.tool_calls?.[0])) {
        if (call) call.extra_content ??= { google: { thought_signature: UNSIGNED } };
      }
    },
  },
  {
    // Mistral takes only ids of its own shape…
    when: /tool call id.*length of 9/i,
    apply({ messages }: ChatBody): void {
      const ids = new Map<string | undefined, string>();
      let count = 0;
      for (const message of messages) {
        for (const call of message.tool_calls ?? []) {
          const id = numberedId(count++);
          ids.set(call.id, id);
          call.id = id;
        }
        message.tool_call_id &&= ids.get(message.tool_call_id);
      }
    },
  },
  {
    // …and no question straight after a tool's result.
    when: /role 'user' after role 'tool'/,
    apply(body: ChatBody): void {
      body.messages = body.messages.flatMap((message, index, all) => {
        const isUnanswered = message.role === 'tool' && all[index + 1]?.role === 'user';
        return isUnanswered ? [message, { role: 'assistant', content: '(no text)' }] : [message];
      });
    },
  },
];
