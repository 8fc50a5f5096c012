import type { Message } from '../llm/provider.js';
import { newTurn, type Turn } from './turn.js';

/** A message of a conversation. On a user's message, `turn` is opaque JSON: keep it when saving. */
export type HistoryMessage = Message & { turn?: unknown };

type Fields = Record<string, unknown>;

const hasTexts = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => typeof (value as Fields | null)?.[name] === 'string');
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);
const mayHaveTexts = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => (value as Fields)[name] === undefined || hasTexts(value, name));

function isReply(message: unknown): boolean {
  const { role, toolCalls } = Object(message) as Fields;
  if (role === 'tool') return hasTexts(message, 'callId', 'name', 'output');
  const isCall = (call: unknown): boolean => hasTexts(call, 'id', 'name', 'arguments');
  return role === 'assistant' && hasTexts(message, 'text') && isListOf(toolCalls, isCall);
}

function isTurn(turn: unknown): turn is Turn {
  const { time, context, messages, changes, attachments = [] } = Object(turn) as Fields;
  const isChange = (change: unknown): boolean =>
    hasTexts(change, 'kind', 'id') && mayHaveTexts(change, 'label', 'query');
  return (
    hasTexts(turn, 'id', 'prompt', 'status', 'modelAccess') &&
    mayHaveTexts(turn, 'author', 'reasoning', 'error') &&
    typeof time === 'number' &&
    isListOf(context, (note) => typeof note === 'string') &&
    isListOf(messages, isReply) &&
    isListOf(changes, isChange) &&
    isListOf(attachments, (file) => hasTexts(file, 'name', 'mediaType', 'data'))
  );
}

/** A checked copy of turns that may come from storage or from another person. */
export function parseTurns(turns: unknown): Turn[] {
  if (!Array.isArray(turns)) throw new TypeError('A conversation must be a list of turns.');
  const copy = JSON.parse(JSON.stringify(turns)) as unknown[];
  const bad = copy.findIndex((turn) => !isTurn(turn));
  if (bad >= 0) throw new TypeError(`Turn ${bad + 1} of the conversation is malformed.`);
  return copy as Turn[];
}

export function toHistory(turns: readonly Turn[]): HistoryMessage[] {
  return structuredClone(turns).flatMap(({ prompt, attachments, messages, ...turn }) => [
    { role: 'user' as const, text: prompt, ...(attachments && { attachments }), turn },
    ...messages,
  ]);
}

/** Messages that the page wrote itself have no `turn`, and count as safe at every level. */
export function fromHistory(history: readonly HistoryMessage[]): Turn[] {
  const turns: Turn[] = [];
  const begin = (prompt: string, options = {}, facts: unknown = {}): void => {
    const turn = { ...newTurn(prompt, 'schema', options), status: 'completed' as const };
    turns.push({ ...turn, ...(facts as object), prompt, messages: [] });
  };
  for (const message of history) {
    if (message.role === 'user') {
      begin(message.text, { attachments: message.attachments }, message.turn);
      continue;
    }
    // A greeting may come before the first prompt.
    if (turns.length === 0) begin('');
    const defaults = message.role === 'assistant' ? { toolCalls: [] } : {};
    turns[turns.length - 1].messages.push({ ...defaults, ...message });
  }
  return parseTurns(turns);
}
