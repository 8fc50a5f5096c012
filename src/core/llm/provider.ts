/** Makes one call to a model. The tool loop belongs to the `Orchestrator`. */
export interface LLMProvider {
  stream(request: LLMRequest): AsyncIterable<LLMEvent>;
}

export interface LLMRequest {
  system: string;
  messages: Message[];
  tools: ToolDeclaration[];
  signal?: AbortSignal;
}

export type Message =
  | { role: 'user'; text: string; attachments?: Attachment[] }
  | { role: 'assistant'; text: string; toolCalls: ToolCall[]; providerData?: unknown }
  | { role: 'tool'; callId: string; name: string; output: string; isError: boolean };

/** An image, a PDF or a text file that goes with a prompt. */
export interface Attachment {
  name: string;
  /** Such as `image/png`, `application/pdf` or `text/plain`. Text is always UTF-8. */
  mediaType: string;
  /** The file's bytes in base64. */
  data: string;
}

export interface ToolCall {
  id: string;
  name: string;
  /** JSON text; `{}` when there are none. */
  arguments: string;
}

export interface Usage {
  inputTokens: number;
  outputTokens: number;
}

export type FinishReason = 'stop' | 'tool-calls' | 'length' | 'refusal';

/** `text` and `reasoning` are deltas. A `tool-call` is always whole. */
export type LLMEvent =
  | { type: 'text'; text: string }
  | { type: 'reasoning'; text: string }
  | { type: 'tool-call'; call: ToolCall }
  | { type: 'finish'; reason: FinishReason; usage?: Usage; providerData?: unknown };

export type JSONSchema = Record<string, unknown>;

export interface ToolDeclaration {
  name: string;
  description: string;
  parameters?: JSONSchema;
}
