// Turns the conversation so far into the messages of a request. The result depends only on the
// turns, the system prompt and the tools, so from one request to the next it only grows at its end,
// which is what prompt caches and signed reasoning need.
import type { Message } from '../llm/provider.js';
import { withContext } from '../llm/turn-context.js';
import type { ModelAccess } from './controller.js';
import type { Turn } from './turn.js';

const LEVELS: ModelAccess[] = ['schema', 'values', 'rows'];
const CHARACTERS_PER_TOKEN = 4;
const TOKENS_PER_PICTURE = 1500;
const ENDED_EARLY = '(This reply ended early. None of its changes were applied.)';

export interface Replay {
  messages: Message[];
  /** Identifies all of the above, with the system prompt and the tools. */
  prefixKey: string;
  /** The digest of the schema that the model can still rely on. */
  schemaKey?: string;
}

/** A short digest (two rounds of FNV-1a). It only tells texts apart; it guards nothing. */
export function digest(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(at), 0x5bd1e995);
  }
  return `${(a >>> 0).toString(36)}.${(b >>> 0).toString(36)}`;
}

function estimateTokens({ prompt, context, messages, attachments = [] }: Turn): number {
  const said = messages.map(withoutSignature);
  const text = JSON.stringify([prompt, context, said]).length / CHARACTERS_PER_TOKEN;
  return attachments.reduce((sum, { mediaType, data }) => {
    const isText = !/^image\/|pdf$/.test(mediaType);
    return sum + (isText ? data.length / CHARACTERS_PER_TOKEN : TOKENS_PER_PICTURE);
  }, text);
}

/** Past the budget, old turns go until half of it is free, so that trimming is rare. */
function trim(turns: Turn[], budget: number): Turn[] {
  const sizes = turns.map(estimateTokens);
  let [start, total] = [0, 0];
  sizes.forEach((size, at) => {
    total += size;
    if (total <= budget) return;
    while (start < at && total > budget / 2) total -= sizes[start++];
  });
  return turns.slice(start);
}

export function userMessage({ prompt, context, attachments }: Turn): Message {
  const text = context.length > 0 ? withContext(context, prompt) : prompt;
  return { role: 'user', text, ...(attachments && { attachments }) };
}

export function withoutSignature(message: Message): Message {
  if (message.role !== 'assistant') return message;
  const { providerData, ...rest } = message;
  return rest;
}

/** Some servers refuse a prompt straight after a tool's result, so every turn ends with words. */
function closingMessages({ status, messages }: Turn): Message[] {
  if (messages.at(-1)?.role !== 'tool') return [];
  return [
    { role: 'assistant', text: status === 'completed' ? 'Done.' : ENDED_EARLY, toolCalls: [] },
  ];
}

export function replay(
  turns: readonly Turn[],
  options: { preamble: string; modelAccess: ModelAccess; maxHistoryTokens: number },
): Replay {
  // A prompt that got no reply may be the very thing that the server refuses.
  const answered = turns.filter(
    (turn) => turn.prompt && (turn.messages.length > 0 || turn.status === 'completed'),
  );
  const result: Replay = { messages: [], prefixKey: digest(options.preamble) };
  for (const turn of trim(answered, options.maxHistoryTokens)) {
    const level = LEVELS.indexOf(turn.modelAccess);
    const isWithheld = level < 0 || level > LEVELS.indexOf(options.modelAccess);
    // A signature is bound to all that came before it, and is void once any of that has changed.
    const isIntact = !isWithheld && turn.prefixKey === result.prefixKey;
    if (isWithheld) {
      result.messages.push(userMessage({ ...turn, context: [] }));
    } else {
      const replies = isIntact ? turn.messages : turn.messages.map(withoutSignature);
      result.messages.push(userMessage(turn), ...replies, ...closingMessages(turn));
    }
    if (turn.schemaKey) result.schemaKey = isIntact ? turn.schemaKey : undefined;
    result.prefixKey = digest([result.prefixKey, turn.id, isWithheld, isIntact].join());
  }
  return result;
}
