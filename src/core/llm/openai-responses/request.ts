import type { Attachment, ToolCall } from '../provider.js';
import type { Conversation, Repair } from '../wire/format.js';
import { dataUrl, isImage, type Turn } from '../wire/history.js';
import type { EchoItem } from './reply.js';

export interface ResponsesBody {
  model?: string;
  instructions?: string;
  input: object[];
  tools?: object[];
  stream: boolean;
  store: boolean;
  include?: string[];
}

export function responsesBody(
  { system, turns, tools }: Conversation<EchoItem[]>,
  model: string | undefined,
): ResponsesBody {
  // Left unset, `strict` makes every optional argument required.
  const functions = tools.map((tool) => ({ type: 'function', ...tool, strict: false }));
  return {
    model,
    instructions: system || undefined,
    input: turns.flatMap(items),
    tools: functions.length ? functions : undefined,
    stream: true,
    store: false,
    include: ['reasoning.encrypted_content'],
  };
}

function items(turn: Turn<EchoItem[]>): object[] {
  if (turn.role === 'tool') {
    return turn.results.map(({ callId, output }) => {
      return { type: 'function_call_output', call_id: callId, output };
    });
  }
  const { role, text } = turn;
  if (turn.role === 'user') {
    const parts = [...turn.files.map(filePart), { type: 'input_text', text }];
    return [{ role, content: turn.files.length ? parts : text }];
  }
  const calls = turn.calls.map(callItem);
  if (!turn.echo) return [...(text ? [{ role, content: text }] : []), ...calls];
  return turn.echo.map((item) => (item.type === 'function_call' ? (calls.shift() ?? item) : item));
}

function callItem(call: ToolCall): object {
  return { type: 'function_call', call_id: call.id, name: call.name, arguments: call.arguments };
}

function filePart(file: Attachment): object {
  return isImage(file)
    ? { type: 'input_image', image_url: dataUrl(file), detail: 'auto' }
    : { type: 'input_file', filename: file.name, file_data: dataUrl(file) };
}

export const REPAIRS: Repair<ResponsesBody>[] = [
  {
    // A model that does not reason may refuse to be asked for its reasoning.
    when: /encrypted.content.*not supported|(unknown|unsupported).{0,20}\binclude\b/i,
    apply: (body) => delete body.include,
  },
];
