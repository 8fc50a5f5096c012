import type { ToolCall } from '../provider.js';
import { argumentText, isWholeObject } from '../wire/tool-calls.js';

export interface CallDelta {
  index?: number;
  id?: string;
  function?: { name?: string; arguments?: unknown };
  extra_content?: unknown;
}

export interface GrowingCall extends ToolCall {
  index?: number;
  extra?: unknown;
}

/** Adds a piece to `calls`. Servers omit, repeat and reuse both indexes and ids. */
export function addCallDelta(calls: GrowingCall[], delta: CallDelta): void {
  const { index, id } = delta;
  const name = delta.function?.name;
  const text = argumentText(delta.function?.arguments);
  const candidates = calls.filter((call) => index == null || call.index === index);
  let call = candidates.find((known) => id && known.id === id) ?? candidates.at(-1);

  if (!call || (name && startsAnother(call, delta, text))) {
    call = { index, id: '', name: '', arguments: '' };
    calls.push(call);
  }
  call.id ||= id ?? '';
  call.name ||= name ?? '';
  call.extra ??= delta.extra_content;
  // Some gateways close with a summary that repeats all the arguments.
  const isSummary = isWholeObject(text) && isWholeObject(call.arguments);
  call.arguments = isSummary ? text : call.arguments + text;
}

/** Whether a piece that has a name opens a new call, rather than repeating this one's name. */
function startsAnother(call: GrowingCall, delta: CallDelta, text: string): boolean {
  if (!call.name) return false;
  if (call.name !== delta.function?.name) return true;
  if (call.arguments && !isWholeObject(call.arguments)) return false;
  if (delta.id && call.id) return delta.id !== call.id;
  return !!call.arguments && !!text && text !== call.arguments;
}
