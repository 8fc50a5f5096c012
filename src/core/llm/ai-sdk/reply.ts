import type { ToolCall } from '../provider.js';
import { delta, usageOf } from '../wire/format.js';
import type { Delta, Reply, ReplyReader } from '../wire/format.js';
import { argumentText } from '../wire/tool-calls.js';

type Metadata = Record<string, object>;
/** A number in version 2 of the specification, an object from version 3 on. */
type Count = number | { total?: number } | undefined;

export interface StreamPart {
  type: string;
  id?: string;
  delta?: string;
  toolCallId?: string;
  toolName?: string;
  input?: unknown;
  providerExecuted?: boolean;
  providerMetadata?: Metadata;
  finishReason?: string | { unified: string; raw?: string };
  usage?: { inputTokens?: Count; outputTokens?: Count };
  error?: unknown;
}

/** A `tool-call` only marks the place, and holds the signature, of the message's next call. */
export interface EchoPart {
  type: 'text' | 'reasoning' | 'tool-call';
  text?: string;
  providerOptions?: Metadata;
}

const ENDINGS = ['stop', 'tool-calls', 'length', 'content-filter'];

export class SdkReader implements ReplyReader<StreamPart, EchoPart[]> {
  private readonly parts: EchoPart[] = [];
  private readonly open = new Map<string, EchoPart>();
  private readonly calls: ToolCall[] = [];
  private finish?: StreamPart;

  *read(part: StreamPart): Iterable<Delta> {
    const [kind, phase] = part.type.split('-');
    if (part.type === 'error') throw part.error;
    if (part.type === 'finish') this.finish = part;

    if (part.type === 'tool-call' && !part.providerExecuted) {
      const { toolCallId: id = '', toolName: name = '' } = part;
      this.calls.push({ id, name, arguments: argumentText(part.input) });
      this.parts.push({ type: 'tool-call', providerOptions: part.providerMetadata });
    } else if ((kind === 'text' || kind === 'reasoning') && phase !== 'file') {
      const key = `${kind} ${part.id}`;
      let block = this.open.get(key);
      if (!block || phase === 'start') {
        block = { type: kind, text: '' };
        this.open.set(key, block);
        this.parts.push(block);
      }
      block.text += part.delta ?? '';
      block.providerOptions = part.providerMetadata ?? block.providerOptions;
      yield* delta(kind, part.delta);
    }
  }

  end(): Reply<EchoPart[]> | undefined {
    const { finishReason = 'unknown', usage } = this.finish ?? {};
    const { unified, raw } =
      typeof finishReason === 'string'
        ? { unified: finishReason, raw: finishReason }
        : finishReason;
    // The SDK closes a broken stream with a `finish` part too, but with no reason from the server.
    if (!ENDINGS.includes(unified) && !(unified === 'other' && raw)) return undefined;
    const ending = unified === 'length' ? 'length' : 'stop';
    return {
      reason: unified === 'content-filter' ? 'refusal' : ending,
      calls: this.calls,
      usage: usageOf(total(usage?.inputTokens), total(usage?.outputTokens)),
      echo: this.parts,
    };
  }
}

function total(count: Count): number | undefined {
  return typeof count === 'number' ? count : count?.total;
}
