// "What was sent": each request, whole, as the provider was given it.
import { html, nothing, type TemplateResult } from 'lit';
import type { Message } from '../../core/llm/provider.js';
import type { SentRequest } from '../../core/orchestrator/orchestrator.js';
import { CLOSE, icon } from '../theme/icons.js';
import type { ChatStrings } from './ai-chat.strings.js';

export { sentPanelStyles } from './sent-panel.styles.js';

function textOf(message: Message): string {
  if (message.role === 'tool') return message.output;
  const extras =
    message.role === 'user'
      ? message.attachments?.map(({ name, mediaType }) => `${name} (${mediaType})`)
      : message.toolCalls.map((call) => `${call.name} ${call.arguments}`);
  return [message.text, ...(extras ?? [])].filter(Boolean).join('\n\n');
}

function renderRequest(request: SentRequest, words: ChatStrings): TemplateResult {
  const folded = (title: string, text: string): TemplateResult =>
    html`<details>
      <summary>${title}</summary>
      <pre>${text}</pre>
    </details>`;
  const messages = request.messages.map(
    (message) =>
      html`<b>${words[message.role]}</b>
        <pre>${textOf(message)}</pre>`,
  );
  return html`${folded(words.system, request.system)}
  ${folded(words.tools, JSON.stringify(request.tools, null, 1))} ${messages}`;
}

export function renderSentPanel(
  requests: readonly SentRequest[],
  { words, locale, isOffline }: { words: ChatStrings; locale: string; isOffline: boolean },
): TemplateResult {
  const close = ({ target }: Event): void => (target as Element).closest('dialog')?.close();
  const entries = requests.map((request, at) => {
    const { usage } = request;
    return html`<details class="request" ?open=${at === requests.length - 1}>
      <summary>
        ${words.request(at + 1)}
        <small>${usage ? words.tokens(usage.inputTokens, usage.outputTokens, locale) : ''}</small>
      </summary>
      ${renderRequest(request, words)}
    </details>`;
  });
  const note = requests.length === 0 ? words.sentNothing : isOffline && words.sentOffline;
  return html`
    <div class="title">
      <h2>${words.sent}</h2>
      <button class="button quiet icon-only" aria-label=${words.close} @click=${close}>
        ${icon(CLOSE)}
      </button>
    </div>
    <div class="requests">${note ? html`<p>${note}</p>` : nothing}${entries}</div>
  `;
}
