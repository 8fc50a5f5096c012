import type { Attachment, Message, Usage } from '../llm/provider.js';
import type { Change, ModelAccess } from './controller.js';

/** One prompt and all that came of it. Plain JSON, so that it can be saved and shared. */
export interface Turn {
  id: string;
  /** Milliseconds since 1970. */
  time: number;
  author?: string;
  prompt: string;
  attachments?: Attachment[];
  modelAccess: ModelAccess;
  /** The page's notes that went in front of the prompt. */
  context: string[];
  /** The assistant's messages and the tools' results. Every call has its result. */
  messages: Message[];
  reasoning?: string;
  status: 'running' | 'completed' | 'failed' | 'stopped';
  error?: string;
  changes: Change[];
  undone?: boolean;
  usage?: Usage;
  /** A digest of the schema, if this turn's notes carry it. */
  schemaKey?: string;
  /** A digest of all that came before this turn in its requests. See replay.ts. */
  prefixKey?: string;
}

export interface PromptOptions {
  attachments?: Attachment[];
  /** Stops this prompt, whether it is running or still queued. */
  signal?: AbortSignal;
  /** Shown beside the prompt when several people share the conversation. */
  author?: string;
}

export interface PromptResult {
  /** `rejected` means that the prompt was blank or cancelled, and that no model was called. */
  status: 'completed' | 'failed' | 'stopped' | 'rejected';
  /** All that the model said, also when it did not finish. */
  text: string;
  /** Why the turn failed, if it did. */
  error?: Error;
  /** The turn's tokens, if the server reports them. */
  usage?: Usage;
}

export function newTurn(prompt: string, modelAccess: ModelAccess, options: PromptOptions): Turn {
  // crypto.randomUUID is missing on pages served over plain HTTP.
  const id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  const { author, attachments } = options;
  return {
    id,
    time: Date.now(),
    ...(author && { author }),
    prompt,
    ...(attachments?.length ? { attachments: attachments.map((one) => ({ ...one })) } : {}),
    modelAccess,
    context: [],
    messages: [],
    status: 'running',
    changes: [],
  };
}

/** What the model said in a turn, across all of its steps. */
export function answerOf({ messages }: Turn): string {
  return messages
    .flatMap((message) => (message.role === 'assistant' && message.text.trim()) || [])
    .join('\n\n');
}
