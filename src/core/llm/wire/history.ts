import { LLMError } from '../llm-error.js';
import type { Attachment, LLMRequest, Message, ToolCall } from '../provider.js';
import type { Conversation } from './format.js';
import { isRecord } from './json.js';
import { isWholeObject } from './tool-calls.js';

export type ToolResult = Extract<Message, { role: 'tool' }>;
type UserMessage = Extract<Message, { role: 'user' }>;

/** `files` are images and PDFs; text files are part of `text`. Results come grouped. */
export type Turn<Echo> =
  | { role: 'user'; text: string; files: Attachment[] }
  | { role: 'assistant'; text: string; calls: ToolCall[]; echo?: Echo }
  | { role: 'tool'; results: ToolResult[] };

/** The stored form of `providerData`. */
export interface SignedEcho {
  /** The format, address and model that made it. No other is given it. */
  origin: string;
  /** How many calls the message had. An echo holds them too, so it is useless once they change. */
  calls: number;
  echo: unknown;
}

/** Puts a request in a form that any server takes, whichever models wrote its history. */
export function toConversation<Echo>(
  request: LLMRequest,
  accepts: (data: SignedEcho) => boolean,
): Conversation<Echo> {
  const turns: Turn<Echo>[] = [];
  const usedIds = new Set<string>();
  const sentIds = new Map<string, string>();

  for (const message of request.messages) {
    if (message.role === 'user') {
      turns.push(userTurn(message));
    } else if (message.role === 'tool') {
      const result = { ...message, callId: sentIds.get(message.callId) ?? message.callId };
      const last = turns.at(-1);
      if (last?.role === 'tool') last.results.push(result);
      else turns.push({ role: 'tool', results: [result] });
    } else if (message.text.trim() || message.toolCalls.length) {
      const data = message.providerData;
      const isOwn = isSigned(data) && data.calls === message.toolCalls.length && accepts(data);
      const calls = message.toolCalls.map((call) => {
        // Ids from elsewhere can be too long, oddly spelled or repeated. A stand-in depends only
        // on what came before, which keeps the start of the request fit for caching.
        const keepsId = isOwn || (/^[\w-]{1,40}$/.test(call.id) && !usedIds.has(call.id));
        const id = keepsId ? call.id : numberedId(usedIds.size);
        usedIds.add(id);
        sentIds.set(call.id, id);
        return { ...call, id, arguments: isWholeObject(call.arguments) ? call.arguments : '{}' };
      });
      const echo = isOwn ? (data.echo as Echo) : undefined;
      turns.push({ role: 'assistant', text: message.text, calls, echo });
    }
  }

  const tools = request.tools.map(({ name, description, parameters }) => ({
    name,
    description,
    parameters: { type: 'object', properties: {}, ...parameters },
  }));
  return { system: request.system, turns, tools };
}

export function numberedId(index: number): string {
  return `call${String(index).padStart(5, '0')}`;
}

export function dataUrl(file: Attachment): string {
  return `data:${file.mediaType};base64,${file.data}`;
}

export function isImage(file: Attachment): boolean {
  return file.mediaType.startsWith('image/');
}

function isSigned(data: unknown): data is SignedEcho {
  return isRecord(data) && typeof data.origin === 'string';
}

function userTurn({ text, attachments = [] }: UserMessage): Turn<never> {
  const files: Attachment[] = [];
  for (const file of attachments) {
    if (isImage(file) || file.mediaType === 'application/pdf') {
      files.push(file);
    } else if (/^text\/|[/+](json|xml|yaml|sql)\b/.test(file.mediaType)) {
      text += `\n\n${quoteFile(file)}`;
    } else {
      const message = `"${file.name}" cannot be sent. Attach an image, a PDF or a text file.`;
      throw new LLMError(message, { kind: 'request' });
    }
  }
  // Several servers refuse blank text.
  return { role: 'user', text: text.trim() ? text : '(no text)', files };
}

/** As plain text a file reaches every model, including those that take no files. */
function quoteFile({ name, data }: Attachment): string {
  const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const body = `name=${JSON.stringify(name)}>\n${new TextDecoder().decode(bytes)}`;
  return `<attachment ${body.replaceAll('</attachment', '<\\/attachment')}\n</attachment>`;
}
