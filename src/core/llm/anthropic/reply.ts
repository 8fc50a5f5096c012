import { delta, usageOf } from '../wire/format.js';
import type { Delta, Reply, ReplyReader } from '../wire/format.js';
import { argumentText } from '../wire/tool-calls.js';

export interface Block {
  type: string;
  text?: string;
  thinking?: string;
  signature?: string;
  id?: string;
  name?: string;
  input?: unknown;
}

interface TokenCounts {
  input_tokens?: number;
  cache_creation_input_tokens?: number;
  cache_read_input_tokens?: number;
  output_tokens?: number;
}

/** An event, or the whole message when it is not streamed. */
interface MessagesChunk {
  type?: string;
  index?: number;
  message?: MessagesChunk;
  content?: Block[];
  content_block?: Block;
  delta?: Partial<Block> & { partial_json?: string; stop_reason?: string };
  stop_reason?: string;
  usage?: TokenCounts;
}

const REASONS = new Map<string | undefined, Reply<never>['reason']>([
  ['max_tokens', 'length'],
  ['model_context_window_exceeded', 'length'],
  ['pause_turn', 'length'],
  ['refusal', 'refusal'],
]);

export class MessagesReader implements ReplyReader<MessagesChunk, Block[]> {
  closed = false;
  private readonly blocks = new Map<number | undefined, Block>();
  private readonly inputs = new Map<Block, string>();
  private readonly counts: TokenCounts = {};
  private stopReason?: string;

  *read(chunk: MessagesChunk): Iterable<Delta> {
    const counts = Object.entries(chunk.message?.usage ?? chunk.usage ?? {});
    Object.assign(this.counts, Object.fromEntries(counts.filter(([, count]) => count)));
    this.stopReason = chunk.delta?.stop_reason ?? chunk.stop_reason ?? this.stopReason;

    if (chunk.content_block) {
      yield* this.start(chunk.index, chunk.content_block);
    } else if (chunk.type === 'content_block_delta') {
      yield* this.extend(chunk);
    } else if (Array.isArray(chunk.content)) {
      for (const [index, block] of chunk.content.entries()) yield* this.start(index, block);
      this.closed = true;
    }
    this.closed ||= chunk.type === 'message_stop';
  }

  end(): Reply<Block[]> | undefined {
    if (!this.closed) return undefined;
    const blocks = [...this.blocks.values()];
    const reason = REASONS.get(this.stopReason) ?? 'stop';
    const calls = blocks
      .filter((block) => block.type === 'tool_use')
      .map((block) => {
        const given = argumentText(block.input);
        // A streamed call opens with `{}`, which says nothing if the reply was then cut short.
        const unstreamed = given === '{}' && reason !== 'stop' ? '' : given;
        const { id = '', name = '' } = block;
        return { id, name, arguments: this.inputs.get(block) || unstreamed };
      });

    // Thinking that was cut short has no signature, and would be refused.
    const echo = blocks
      .filter((block) => block.type !== 'thinking' || block.signature || reason === 'stop')
      .filter((block) => /^(text|tool_use|(redacted_)?thinking)$/.test(block.type))
      .map((block) => (block.type === 'tool_use' ? { type: block.type } : block));
    const hasThinking = echo.some((block) => block.type.endsWith('thinking'));

    const { counts } = this;
    const cached =
      (counts.cache_creation_input_tokens ?? 0) + (counts.cache_read_input_tokens ?? 0);
    const input = (counts.input_tokens ?? 0) + cached;
    const usage = input || counts.output_tokens ? usageOf(input, counts.output_tokens) : undefined;
    return { reason, calls, usage, echo: hasThinking ? echo : undefined };
  }

  private start(index: number | undefined, block: Block): Delta[] {
    this.blocks.set(index, block);
    return [...delta('reasoning', block.thinking), ...delta('text', block.text)];
  }

  private extend({ index, delta: piece = {} }: MessagesChunk): Delta[] {
    const block = this.blocks.get(index) ?? { type: piece.text ? 'text' : 'unknown' };
    this.blocks.set(index, block);
    for (const key of ['text', 'thinking', 'signature'] as const) {
      if (piece[key]) block[key] = (block[key] ?? '') + piece[key];
    }
    this.inputs.set(block, (this.inputs.get(block) ?? '') + (piece.partial_json ?? ''));
    return [...delta('reasoning', piece.thinking), ...delta('text', piece.text)];
  }
}
