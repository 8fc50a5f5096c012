import type { LLMApi } from '../provider-options.js';
import type { FinishReason, LLMEvent, ToolCall, ToolDeclaration, Usage } from '../provider.js';
import type { Turn } from './history.js';

export type Delta = Extract<LLMEvent, { type: 'text' | 'reasoning' }>;

/** What is known once a reply has ended. */
export interface Reply<Echo> {
  /** Whether tools run is decided by `calls`, since servers mislabel turns that call them. */
  reason: Exclude<FinishReason, 'tool-calls'>;
  calls: ToolCall[];
  usage?: Usage;
  /** What this model wants back with the message: signatures and reasoning. */
  echo?: Echo;
}

/** Follows one reply, whether it comes as events or as one JSON body. */
export interface ReplyReader<Chunk, Echo> {
  read(chunk: Chunk): Iterable<Delta>;
  /** True after the format's closing event. */
  readonly closed?: boolean;
  /** Gives nothing if the reply stopped short. `sawDone` tells of a `[DONE]` line. */
  end(sawDone: boolean): Reply<Echo> | undefined;
}

export interface Conversation<Echo> {
  system: string;
  turns: Turn<Echo>[];
  tools: Required<ToolDeclaration>[];
}

/** A change that some servers need. It is made once a refusal matches, and from then on. */
export interface Repair<Body> {
  when: RegExp;
  apply(body: Body): void;
}

export interface WireFormat<Body, Chunk, Echo> {
  api: LLMApi;
  path(model: string | undefined): string;
  headers(apiKey: string | undefined): Record<string, string>;
  body(conversation: Conversation<Echo>, model: string | undefined): Body;
  reader(): ReplyReader<Chunk, Echo>;
  repairs?(): Promise<Repair<Body>[]>;
}

/** Thrown by a reader for an error that arrives inside a successful response. */
export class ErrorInReply extends Error {
  constructor(readonly body: unknown) {
    super();
  }
}

/** The event for a piece of text, or none if it is empty. */
export function delta(type: Delta['type'], text: unknown): Delta[] {
  return typeof text === 'string' && text ? [{ type, text }] : [];
}

export function usageOf(inputTokens?: number, outputTokens = 0): Usage | undefined {
  return typeof inputTokens === 'number' ? { inputTokens, outputTokens } : undefined;
}
