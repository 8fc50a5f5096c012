import type { Conversation } from '../wire/format.js';
import type { Turn } from '../wire/history.js';
import { argumentObject } from '../wire/tool-calls.js';
import type { EchoPart } from './reply.js';

/** The `prompt` and `tools` of a call, for the given version of the SDK's model specification. */
export function callOptions(
  { system, turns, tools }: Conversation<EchoPart[]>,
  version: number,
): object {
  const functions = tools.map(({ parameters, ...tool }) => {
    return { type: 'function', ...tool, inputSchema: parameters };
  });
  const messages = turns.map((turn) => ({ role: turn.role, content: parts(turn, version) }));
  return {
    prompt: [...(system ? [{ role: 'system', content: system }] : []), ...messages],
    tools: functions.length ? functions : undefined,
  };
}

function parts(turn: Turn<EchoPart[]>, version: number): object[] {
  if (turn.role === 'tool') {
    return turn.results.map(({ callId, name, output, isError }) => ({
      type: 'tool-result',
      toolCallId: callId,
      toolName: name,
      output: { type: isError ? 'error-text' : 'text', value: output },
    }));
  }
  const text = { type: 'text' as const, text: turn.text };
  if (turn.role === 'user') {
    const files = turn.files.map(({ name, mediaType, data }) => ({
      type: 'file',
      filename: name,
      mediaType,
      data: version >= 4 ? { type: 'data', data } : data,
    }));
    return [...files, text];
  }
  const calls = turn.calls.map((call) => ({
    type: 'tool-call' as const,
    toolCallId: call.id,
    toolName: call.name,
    input: argumentObject(call),
  }));
  const layout: EchoPart[] = turn.echo ?? [text, ...calls];
  return layout
    .filter((part) => part.type !== 'text' || part.text)
    .map((part) => (part.type === 'tool-call' ? { ...part, ...calls.shift() } : part));
}
