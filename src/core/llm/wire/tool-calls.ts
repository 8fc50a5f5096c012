import type { ToolCall } from '../provider.js';
import type { Reply } from './format.js';
import { isRecord, parseJson } from './json.js';

/** Nine letters or digits: the one shape that every server takes. */
function newCallId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(9));
  return Array.from(bytes, (byte) => (byte % 36).toString(36)).join('');
}

/** Some servers send arguments as an object, where the format asks for text. */
export function argumentText(value: unknown): string {
  if (value == null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function isWholeObject(text: string): boolean {
  return text.trimEnd().endsWith('}') && isRecord(parseJson(text));
}

/** Arguments for the history. Servers refuse one that holds a model's malformed JSON. */
export function argumentObject(call: ToolCall): Record<string, unknown> {
  const value = parseJson(call.arguments);
  return isRecord(value) ? value : {};
}

/**
 * The calls that may run, each with an id of its own. Malformed arguments in a finished reply are
 * kept, so that the model can be told of its mistake.
 */
export function runnableCalls({ calls, reason }: Reply<unknown>): ToolCall[] {
  if (reason === 'refusal') return [];
  const ids = new Set<string>();
  return calls
    .filter((call) => reason === 'stop' || isWholeObject(call.arguments))
    .map((call) => {
      const id = call.id && !ids.has(call.id) ? call.id : newCallId();
      ids.add(id);
      const isEmpty = /^\s*(null)?\s*$/.test(call.arguments);
      return { id, name: call.name, arguments: isEmpty ? '{}' : call.arguments };
    });
}
