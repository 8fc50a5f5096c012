import type { Attachment } from '../provider.js';
import type { Conversation } from '../wire/format.js';
import { dataUrl, isImage, type Turn } from '../wire/history.js';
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
