import type { Repair } from '../wire/format.js';
import { numberedId } from '../wire/history.js';
import { UNSIGNED } from '../wire/routes.js';
import type { ChatBody } from './request.js';

/** What one server demands another refuses, and behind a proxy only a refusal tells them apart. */
export const REPAIRS: Repair<ChatBody>[] = [
  {
    when: /stream_options/,
    apply: (body) => delete body.stream_options,
  },
  {
    // OpenAI's newer models take tools in this format only with reasoning off.
    when: /tools.*reasoning_effort|reasoning_effort.*tools/i,
    apply: (body) => (body.reasoning_effort = 'none'),
  },
  {
    // DeepSeek wants the field even on a message that another model wrote.
    when: /reasoning_content.*passed back|missing.*reasoning_content|reasoning_content.*missing/i,
    apply({ messages }: ChatBody): void {
      for (const message of messages) if (message.tool_calls) message.reasoning_content ??= '';
    },
  },
  {
    // Gemini, likewise, wants a signature.
    when: /missing.*thought_signature/,
    apply({ messages }: ChatBody): void {
      for (const call of messages.map((message) => message.tool_calls?.[0])) {
        if (call) call.extra_content ??= { google: { thought_signature: UNSIGNED } };
      }
    },
  },
  {
    // Mistral takes only ids of its own shape…
    when: /tool call id.*length of 9/i,
    apply({ messages }: ChatBody): void {
      const ids = new Map<string | undefined, string>();
      let count = 0;
      for (const message of messages) {
        for (const call of message.tool_calls ?? []) {
          const id = numberedId(count++);
          ids.set(call.id, id);
          call.id = id;
        }
        message.tool_call_id &&= ids.get(message.tool_call_id);
      }
    },
  },
  {
    // …and no question straight after a tool's result.
    when: /role 'user' after role 'tool'/,
    apply(body: ChatBody): void {
      body.messages = body.messages.flatMap((message, index, all) => {
        const isUnanswered = message.role === 'tool' && all[index + 1]?.role === 'user';
        return isUnanswered ? [message, { role: 'assistant', content: '(no text)' }] : [message];
      });
    },
  },
];
