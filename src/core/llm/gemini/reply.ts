import type { Usage } from '../provider.js';
import { delta, ErrorInReply, usageOf } from '../wire/format.js';
import type { Delta, Reply, ReplyReader } from '../wire/format.js';
import { argumentText } from '../wire/tool-calls.js';

export interface Part {
  text?: string;
  thought?: boolean;
  thoughtSignature?: string;
  functionCall?: { id?: string; name?: string; args?: unknown };
}

interface GeminiChunk {
  candidates?: { content?: { parts?: Part[] }; finishReason?: string; finishMessage?: string }[];
  promptFeedback?: { blockReason?: string };
  usageMetadata?: {
    promptTokenCount?: number;
    candidatesTokenCount?: number;
    thoughtsTokenCount?: number;
  };
}

const REFUSED = /SAFETY|RECITATION|BLOCKLIST|PROHIBITED|SPII|LANGUAGE/;
const FAILED = /MALFORMED|UNEXPECTED|TOO_MANY|MISSING|OTHER/;

export class GeminiReader implements ReplyReader<GeminiChunk, Part[]> {
  private readonly parts: Part[] = [];
  private reason?: Reply<never>['reason'];
  private usage?: Usage;

  *read({ candidates, promptFeedback, usageMetadata: counts }: GeminiChunk): Iterable<Delta> {
    const output = (counts?.candidatesTokenCount ?? 0) + (counts?.thoughtsTokenCount ?? 0);
    this.usage = usageOf(counts?.promptTokenCount, output) ?? this.usage;
    if (promptFeedback?.blockReason) this.reason = 'refusal';

    const { content, finishReason, finishMessage } = candidates?.[0] ?? {};
    for (const part of content?.parts ?? []) {
      this.keep(part);
      yield* delta(part.thought ? 'reasoning' : 'text', part.text);
    }
    if (!finishReason || finishReason.endsWith('UNSPECIFIED')) return;
    if (FAILED.test(finishReason)) {
      throw new ErrorInReply(`The reply ended with ${finishReason}. ${finishMessage ?? ''}`);
    }
    if (REFUSED.test(finishReason)) this.reason = 'refusal';
    else this.reason = finishReason === 'MAX_TOKENS' ? 'length' : 'stop';
  }

  end(): Reply<Part[]> | undefined {
    const { parts, reason, usage } = this;
    const calls = parts.flatMap(({ functionCall: call }) => {
      if (!call) return [];
      return { id: call.id ?? '', name: call.name ?? '', arguments: argumentText(call.args ?? {}) };
    });
    const hasEcho = parts.some((part) => part.thoughtSignature || part.functionCall);
    return reason && { reason, calls, usage, echo: hasEcho ? parts : undefined };
  }

  /** Joins runs of plain text. A signed part must go back exactly as it came. */
  private keep(part: Part): void {
    const last = this.parts.at(-1);
    if (part.thoughtSignature || part.functionCall) {
      this.parts.push(part);
    } else if (part.text && !part.thought) {
      if (last?.text && !last.thoughtSignature) last.text += part.text;
      else this.parts.push({ text: part.text });
    }
  }
}
