import type { Attachment } from '../provider.js';
import type { Conversation, Repair } from '../wire/format.js';
import { isImage, type Turn } from '../wire/history.js';
import { argumentObject } from '../wire/tool-calls.js';
import type { Block } from './reply.js';

const CACHED = { cache_control: { type: 'ephemeral' } };

export interface MessagesBody {
  model?: string;
  max_tokens: number;
  system?: object[];
  messages: { role: string; content: object[] }[];
  tools?: object[];
  stream: boolean;
}

export function messagesBody(
  { system, turns, tools }: Conversation<Block[]>,
  model: string | undefined,
): MessagesBody {
  const messages: MessagesBody['messages'] = [];
  for (const turn of turns) {
    const role = turn.role === 'assistant' ? 'assistant' : 'user';
    const last = messages.at(-1);
    if (last?.role === role) last.content.push(...blocks(turn));
    else messages.push({ role, content: blocks(turn) });
  }
  // History only grows, so the next request finds all of this one in the cache. The mark on the
  // system prompt serves other conversations, and this one after trimming.
  const newest = messages.findLast(({ role }) => role === 'user')?.content;
  newest?.push({ ...newest.pop(), ...CACHED });

  const declared = tools.map(({ parameters, ...tool }) => ({ ...tool, input_schema: parameters }));
  return {
    model,
    max_tokens: 16_384,
    system: system.trim() ? [{ type: 'text', text: system, ...CACHED }] : undefined,
    messages,
    tools: declared.length ? declared : undefined,
    stream: true,
  };
}

function blocks(turn: Turn<Block[]>): object[] {
  if (turn.role === 'tool') {
    return turn.results.map(({ callId, output, isError }) => ({
      type: 'tool_result',
      tool_use_id: callId,
      content: output || '(no text)',
      is_error: isError,
    }));
  }
  const text = { type: 'text', text: turn.text };
  if (turn.role === 'user') return [...turn.files.map(fileBlock), text];

  const calls = turn.calls.map((call) => {
    return { type: 'tool_use', id: call.id, name: call.name, input: argumentObject(call) };
  });
  const layout: Block[] = turn.echo ?? [text, ...calls];
  return layout
    .filter((block) => block.type !== 'text' || block.text?.trim())
    .map((block) => (block.type === 'tool_use' ? (calls.shift() ?? block) : block));
}

function fileBlock(file: Attachment): object {
  const source = { type: 'base64', media_type: file.mediaType, data: file.data };
  return isImage(file) ? { type: 'image', source } : { type: 'document', source, title: file.name };
}

export const REPAIRS: Repair<MessagesBody>[] = [
  {
    // The field is required, and older models and imitators allow less.
    when: /max_tokens.*(maximum|range|at most|less than)/,
    apply: (body) => (body.max_tokens = 4096),
  },
];
