import type { LLMApi } from '../../core/llm/provider-options.js';
import { isRecord } from '../../core/llm/wire/json.js';
import { anthropicHeaders, bearer, geminiHeaders, geminiPath } from '../../core/llm/wire/routes.js';
import { HttpError } from '../http/http-error.js';

type Body = Record<string, unknown>;

export interface Pins {
  model: string;
  maxOutputTokens: number;
  /** Chat Completions has two names for the limit, and most servers know only one. */
  chatLimit: 'max_tokens' | 'max_completion_tokens';
}

/** What the proxy knows of one wire format. */
export interface Dialect {
  /** Matches the end of the one path that is served. */
  route: RegExp;
  path(model: string): string;
  headers(apiKey: string | undefined): Record<string, string>;
  /**
   * Copies only known fields. Others could choose a second model, multiply the answers, lift the
   * limit, or read what the account has stored.
   */
  body(sent: Body, pins: Pins): Body;
}

const SAMPLING = ['stream', 'temperature', 'top_p', 'tool_choice'];

export const DIALECTS: Record<LLMApi, Dialect> = {
  'openai-chat': {
    route: /\/chat\/completions$/,
    path: () => '/chat/completions',
    headers: bearer,
    body: (sent, { model, maxOutputTokens, chatLimit }) => ({
      ...pick(sent, [...SAMPLING, 'messages', 'stream_options', 'parallel_tool_calls']),
      ...pick(sent, ['reasoning_effort', 'reasoning', 'response_format', 'seed', 'stop']),
      tools: ownTools(sent.tools, (tool) => tool.type === 'function'),
      model,
      [chatLimit]: capped(sent.max_completion_tokens ?? sent.max_tokens, maxOutputTokens),
    }),
  },
  'openai-responses': {
    route: /\/responses$/,
    path: () => '/responses',
    headers: bearer,
    body: (sent, { model, maxOutputTokens }) => ({
      ...pick(sent, [...SAMPLING, 'input', 'instructions', 'include', 'parallel_tool_calls']),
      ...pick(sent, ['reasoning', 'text']),
      tools: ownTools(sent.tools, (tool) => tool.type === 'function'),
      model,
      store: false,
      max_output_tokens: capped(sent.max_output_tokens, maxOutputTokens),
    }),
  },
  anthropic: {
    route: /\/messages$/,
    path: () => '/messages',
    headers: anthropicHeaders,
    body: (sent, { model, maxOutputTokens }) => ({
      ...pick(sent, [...SAMPLING, 'messages', 'system', 'thinking', 'output_config']),
      ...pick(sent, ['top_k', 'stop_sequences']),
      tools: ownTools(sent.tools, (tool) => (tool.type ?? 'custom') === 'custom'),
      model,
      max_tokens: capped(sent.max_tokens, maxOutputTokens),
    }),
  },
  gemini: {
    route: /\/models\/[^/]+:streamGenerateContent$/,
    path: geminiPath,
    headers: geminiHeaders,
    body: geminiBody,
  },
};

function geminiBody(sent: Body, { maxOutputTokens }: Pins): Body {
  const config = isRecord(sent.generationConfig) ? sent.generationConfig : {};
  return {
    ...pick(sent, ['contents', 'systemInstruction', 'toolConfig']),
    tools: ownTools(sent.tools, (tool) => Object.keys(tool).join() === 'functionDeclarations'),
    generationConfig: {
      ...pick(config, ['temperature', 'topP', 'topK', 'seed', 'stopSequences', 'thinkingConfig']),
      maxOutputTokens: capped(config.maxOutputTokens, maxOutputTokens),
    },
  };
}

function pick(body: Body, names: string[]): Body {
  return Object.fromEntries(Object.entries(body).filter(([name]) => names.includes(name)));
}

/** Zero and negative numbers mean "no limit" to some servers. */
function capped(asked: unknown, cap: number): number {
  return typeof asked === 'number' && asked >= 1 ? Math.min(Math.floor(asked), cap) : cap;
}

/** Hosted tools, such as web search, run on the vendor's side and on the owner's bill. */
function ownTools(tools: unknown, runsInPage: (tool: Body) => boolean): unknown {
  if (tools == null) return undefined;
  if (Array.isArray(tools) && tools.every((tool) => isRecord(tool) && runsInPage(tool))) {
    return tools;
  }
  throw new HttpError(400, 'hosted-tool', 'The proxy passes on function tools only.');
}
