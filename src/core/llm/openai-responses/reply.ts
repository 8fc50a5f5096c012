import { delta, ErrorInReply, usageOf } from '../wire/format.js';
import type { Delta, Reply, ReplyReader } from '../wire/format.js';
import { argumentText } from '../wire/tool-calls.js';

interface Part {
  text?: string;
  refusal?: string;
}

interface Item {
  type?: string;
  status?: string;
  phase?: string;
  content?: Part[];
  summary?: Part[];
  encrypted_content?: string;
  call_id?: string;
  name?: string;
  arguments?: unknown;
}

interface Outcome {
  status?: string;
  output?: Item[];
  error?: unknown;
  incomplete_details?: { reason?: string };
  usage?: { input_tokens?: number; output_tokens?: number };
}

/** An event, or the whole response when it is not streamed. */
interface ResponsesChunk extends Outcome {
  type?: string;
  output_index?: number;
  summary_index?: number;
  item?: Item;
  delta?: string;
  arguments?: string;
  response?: Outcome;
}

/** An item as it goes back. A `function_call` only marks the place of the message's next call. */
export type EchoItem = { type: string } & Record<string, unknown>;

export class ResponsesReader implements ReplyReader<ResponsesChunk, EchoItem[]> {
  /** By `output_index`, since some servers change an item's id between events. */
  private readonly items = new Map<number, Item>();
  /** For a server that never sends a call's `done` item. */
  private readonly openCalls = new Map<number, Item>();
  private readonly streamed = new Map<number, string>();
  private outcome?: Outcome;
  private refused = false;

  get closed(): boolean {
    return !!this.outcome;
  }

  *read(chunk: ResponsesChunk): Iterable<Delta> {
    const index = chunk.output_index ?? 0;
    const type = chunk.type?.replace('response.', '');
    switch (type) {
      case 'output_text.delta':
      case 'refusal.delta':
        this.refused ||= type === 'refusal.delta';
        return yield* this.stream(index, 'text', chunk.delta);
      case 'reasoning_summary_part.added':
        return yield* delta('reasoning', chunk.summary_index ? '\n\n' : '');
      case 'reasoning_summary_text.delta':
      case 'reasoning_text.delta':
        return yield* this.stream(index, 'reasoning', chunk.delta);
      case 'output_item.added':
        if (chunk.item?.type === 'function_call') this.openCalls.set(index, chunk.item);
        return;
      case 'function_call_arguments.delta':
      case 'function_call_arguments.done': {
        const call = this.openCalls.get(index) ?? {};
        call.arguments = chunk.arguments ?? argumentText(call.arguments) + chunk.delta;
        return;
      }
      case 'output_item.done':
        return yield* this.addItem(chunk.output_index ?? this.items.size, chunk.item ?? {});
      case 'completed':
      case 'incomplete':
      case 'failed':
        return yield* this.close({ ...chunk.response, status: type });
      case undefined:
        if (Array.isArray(chunk.output)) yield* this.close(chunk);
    }
  }

  end(): Reply<EchoItem[]> | undefined {
    if (!this.outcome) return undefined;
    const { status, incomplete_details: details, usage } = this.outcome;
    const items = [...this.items].sort(([a], [b]) => a - b).map(([, item]) => item);
    const calls = items
      .filter((item) => item.type === 'function_call')
      .map(({ call_id: id = '', name = '', ...item }) => {
        return { id, name, arguments: argumentText(item.arguments) };
      });
    const isRefusal = this.refused || details?.reason === 'content_filter';
    const ending = status === 'incomplete' ? 'length' : 'stop';
    const hasEcho = items.some((item) => item.encrypted_content || item.phase);
    return {
      reason: isRefusal ? 'refusal' : ending,
      calls,
      usage: usageOf(usage?.input_tokens, usage?.output_tokens),
      // Reasoning is refused without the item that followed it, which a short reply may lack.
      echo: hasEcho && ending === 'stop' ? items.flatMap(echoItems) : undefined,
    };
  }

  private stream(index: number, type: Delta['type'], text = ''): Delta[] {
    this.streamed.set(index, (this.streamed.get(index) ?? '') + text);
    return delta(type, text);
  }

  private addItem(index: number, item: Item): Delta[] {
    this.items.set(index, item);
    this.refused ||= !!item.content?.some((part) => part.refusal);
    if (this.streamed.get(index)) return [];
    const type = item.type === 'reasoning' ? 'reasoning' : 'text';
    return this.stream(index, type, textOf(item.summary, '\n\n') || textOf(item.content));
  }

  private *close(outcome: Outcome): Iterable<Delta> {
    if (outcome.error || !/^(completed|incomplete)$/.test(outcome.status ?? 'completed')) {
      throw new ErrorInReply(outcome.error ?? `The response is ${outcome.status}.`);
    }
    for (const [index, item] of [...(outcome.output ?? []).entries(), ...this.openCalls]) {
      // The closing list may leave items out, so a call can have another place in it.
      const isKnown = [...this.items.values()].some(
        (it) => it.call_id && it.call_id === item.call_id,
      );
      if (!this.items.has(index) && !isKnown) yield* this.addItem(index, item);
    }
    this.outcome = outcome;
  }
}

function textOf(parts: Part[] | undefined, separator = ''): string {
  return (parts ?? []).map((part) => part.text ?? part.refusal).join(separator);
}

/** Ids are left out: nothing is stored, so the server would fail to look them up. */
function echoItems({ type, phase, content, summary, encrypted_content }: Item): EchoItem[] {
  if (type === 'function_call') return [{ type }];
  if (type === 'message') return [{ type, role: 'assistant', content: textOf(content), phase }];
  if (type !== 'reasoning' || !encrypted_content) return [];
  return [{ type, summary: summary ?? [], encrypted_content }];
}
