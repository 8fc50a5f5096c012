import type { Usage } from '../provider.js';
import { delta, ErrorInReply, usageOf } from '../wire/format.js';
import type { Delta, Reply, ReplyReader } from '../wire/format.js';
import { isWholeObject } from '../wire/tool-calls.js';
import { addCallDelta, type CallDelta, type GrowingCall } from './call-assembler.js';

interface ContentPart {
  type?: string;
  text?: string;
  thinking?: string | ContentPart[];
}

interface ReasoningDetail {
  type?: string;
  index?: number;
  text?: string;
  summary?: string;
  signature?: string;
}

interface MessageDelta {
  content?: string | ContentPart[];
  refusal?: string;
  reasoning?: string;
  reasoning_content?: string;
  reasoning_details?: ReasoningDetail[];
  tool_calls?: CallDelta[];
  extra_content?: unknown;
}

interface ChatChunk {
  choices?: {
    index?: number;
    delta?: MessageDelta;
    message?: MessageDelta;
    finish_reason?: string;
    error?: unknown;
  }[];
  usage?: { prompt_tokens?: number; completion_tokens?: number };
  x_groq?: Pick<ChatChunk, 'usage'>;
}

export interface ChatEcho {
  /** Only fields that this server sent, under its own names: others refuse them. */
  fields: Pick<MessageDelta, 'reasoning_content' | 'reasoning_details'>;
  callExtras: unknown[];
}

export class ChatReader implements ReplyReader<ChatChunk, ChatEcho> {
  private readonly calls: GrowingCall[] = [];
  private readonly fields: ChatEcho['fields'] = {};
  private extra?: unknown;
  private finish?: string;
  private hasChoice = false;
  private hasDeltas = false;
  private refused = false;
  private usage?: Usage;

  *read(chunk: ChatChunk): Iterable<Delta> {
    const usage = chunk.usage ?? chunk.x_groq?.usage;
    this.usage = usageOf(usage?.prompt_tokens, usage?.completion_tokens) ?? this.usage;
    const choice = chunk.choices?.find(({ index }) => !index);
    if (!choice) return;
    this.hasChoice = true;
    if (choice.error || /error|insufficient/.test(choice.finish_reason ?? '')) {
      throw new ErrorInReply(choice.error ?? `The reply ended with "${choice.finish_reason}".`);
    }
    // Some servers send both a delta and the message so far, streaming or not.
    this.hasDeltas ||= !!(choice.delta?.content || choice.delta?.tool_calls?.length);
    const isWhole =
      !!choice.message && !this.hasDeltas && (!choice.delta || !!choice.finish_reason);
    this.finish = choice.finish_reason || (isWhole ? 'stop' : this.finish);
    const part = (isWhole ? choice.message : choice.delta) ?? {};

    yield* delta('reasoning', part.reasoning_content || part.reasoning);
    yield* contentDeltas(part.content, 'text');
    yield* delta('text', part.refusal);
    this.refused ||= !!part.refusal;
    this.extra ??= part.extra_content;
    if (part.reasoning_content) {
      this.fields.reasoning_content =
        (this.fields.reasoning_content ?? '') + part.reasoning_content;
    }
    for (const detail of part.reasoning_details ?? []) this.addDetail(detail);
    part.tool_calls?.forEach((call, index) => {
      addCallDelta(this.calls, isWhole ? { ...call, index } : call);
    });
  }

  end(sawDone: boolean): Reply<ChatEcho> | undefined {
    const { calls, finish, fields, usage } = this;
    // Some servers never give a reason, so `[DONE]` counts too, unless a call is half there.
    const looksWhole = calls.every((call) => !call.arguments || isWholeObject(call.arguments));
    if (!finish && !(sawDone && this.hasChoice && looksWhole)) return undefined;
    const callExtras = calls.map(
      (call, index) => call.extra ?? (index ? null : this.extra) ?? null,
    );
    const hasEcho = Object.keys(fields).length > 0 || callExtras.some(Boolean);
    const echo = hasEcho ? { fields, callExtras } : undefined;
    if (this.refused || finish === 'content_filter') return { reason: 'refusal', calls, usage };
    return {
      reason: /length|max_tokens/.test(finish ?? '') ? 'length' : 'stop',
      calls,
      usage,
      echo,
    };
  }

  /** A signature covers its whole block, so the pieces must go back joined. */
  private addDetail(detail: ReasoningDetail): void {
    const details = (this.fields.reasoning_details ??= []);
    const last = details.at(-1);
    const key = detail.type === 'reasoning.summary' ? 'summary' : 'text';
    const continues = last && last.type === detail.type && last.index === detail.index;
    if (!continues || detail.type === 'reasoning.encrypted' || (last.signature && detail.text)) {
      details.push({ ...detail });
      return;
    }
    const joined = (last[key] ?? '') + (detail[key] ?? '');
    const filled = Object.entries(detail).filter(([, value]) => value);
    Object.assign(last, Object.fromEntries(filled), { [key]: joined });
  }
}

/** Mistral sends content as parts, with its reasoning nested among them. */
function contentDeltas(content: MessageDelta['content'], type: Delta['type']): Delta[] {
  if (!Array.isArray(content)) return delta(type, content);
  return content.flatMap((part) =>
    part.type === 'thinking' ? contentDeltas(part.thinking, 'reasoning') : delta(type, part.text),
  );
}
