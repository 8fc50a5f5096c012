// Draws one turn: the person's prompt, and the answer with its steps, changes and actions.
import { html, nothing, type TemplateResult } from 'lit';
import { readOffers } from '../../core/llm/offline/offers.js';
import type { Message, ToolCall } from '../../core/llm/provider.js';
import type { Change } from '../../core/orchestrator/controller.js';
import { answerOf, type Turn } from '../../core/orchestrator/turn.js';
import { plainText, richText } from '../ai-message-list/rich-text.js';
import { ALERT, CHECK, CHEVRON_DOWN, COPY, FILE, icon, REDO, UNDO } from '../theme/icons.js';
import type { ChatStrings } from './ai-chat.strings.js';

const RETRY = 'M20 12a8 8 0 1 1-2.6-5.9M19 3v4h-4';
const COPIED_SHOWS_MS = 1500;

type Result = Extract<Message, { role: 'tool' }>;

/** An action is offered only if it is given. */
export interface TurnActions {
  retry?(): void;
  undo?(): void;
  redo?(): void;
  cancel?(): void;
  /** Sends one of the requests that the offline provider offered. */
  ask?(text: string): void;
}

/** Results follow their calls in order. Ids cannot pair them, since some servers reuse ids. */
function stepsOf({ messages }: Turn): { call: ToolCall; result?: Result }[] {
  const results = messages.filter((message) => message.role === 'tool');
  return messages
    .flatMap((message) => (message.role === 'assistant' ? message.toolCalls : []))
    .map((call, at) => ({ call, result: results[at] }));
}

/** What the model is doing now, in a few words. */
export function activityOf(turn: Turn, words: ChatStrings): string {
  const steps = stepsOf(turn);
  const name = steps.find(({ result }) => !result)?.call.name;
  if (!name) return steps.at(-1)?.result?.isError ? words.correcting : words.thinking;
  if (/^(get_\w+_(state|schema)|find_values|run_query)$/.test(name)) return words.reading;
  return /^(update_(grid|chart|dashboard)|fill_form)/.test(name)
    ? words.updating
    : words.using(name);
}

export function describeChange(
  { kind, label }: Change,
  words: ChatStrings,
  undone = false,
): string {
  const known = (['grid', 'chart', 'dashboard', 'form'] as const).find((name) => name === kind);
  const view = label ? `“${label}”` : known ? words[known] : kind;
  return undone ? words.undone(view) : words.changed(view);
}

function actionButton(label: string, path: string, action?: () => void): unknown {
  if (!action) return nothing;
  return html`<button class="button quiet" @click=${action}>${icon(path)}${label}</button>`;
}

export const retryButton = (words: ChatStrings, { retry }: TurnActions): unknown =>
  actionButton(words.retry, RETRY, retry);

function readableArguments({ arguments: text }: ToolCall): string {
  try {
    const args = JSON.parse(text) as object;
    const keys = Object.keys(args);
    if (keys.length === 0) return '';
    return keys.length === 1 && 'query' in args
      ? String(args.query)
      : JSON.stringify(args, null, 1);
  } catch {
    return text;
  }
}

function renderSteps(turn: Turn, words: ChatStrings): unknown {
  const steps = stepsOf(turn);
  const titles = [turn.reasoning && words.reasoning, steps.length && words.steps(steps.length)];
  const title = titles.filter(Boolean).join(' · ');
  if (!title) return nothing;
  const rows = steps.map(({ call, result }) => {
    const details = [readableArguments(call), result?.output].filter(Boolean).join('\n\n');
    return html`
      <div class="note ${result?.isError ? 'refused' : ''}">
        ${icon(result?.isError ? ALERT : CHECK)}${call.name}
      </div>
      <pre>${details}</pre>
    `;
  });
  return html`<details class="steps">
    <summary><span>${title}</span>${icon(CHEVRON_DOWN)}</summary>
    <div>${turn.reasoning ? plainText(turn.reasoning) : nothing}${rows}</div>
  </details>`;
}

function renderChange(change: Change, words: ChatStrings, undone?: boolean): TemplateResult {
  const title = html`${icon(undone ? UNDO : CHECK)}
    <span>${describeChange(change, words, undone)}</span>`;
  const look = undone ? 'change undone' : 'change';
  if (!change.query) return html`<div class=${look}><div class="note">${title}</div></div>`;
  return html`<details class=${look}>
    <summary>${title}<small>${words.sql}</small>${icon(CHEVRON_DOWN)}</summary>
    <pre>${change.query}</pre>
  </details>`;
}

function copyButton(text: string, words: ChatStrings): unknown {
  // There is no clipboard on a page served over plain HTTP.
  if (!text || !navigator.clipboard) return nothing;
  const copy = async ({ currentTarget }: Event): Promise<void> => {
    const show = (path: string, label: string): void => {
      (currentTarget as Element).querySelector('path')?.setAttribute('d', path);
      (currentTarget as Element).ariaLabel = label;
    };
    await navigator.clipboard.writeText(text);
    show(CHECK, words.copied);
    setTimeout(() => show(COPY, words.copy), COPIED_SHOWS_MS);
  };
  return html`<button
    class="button quiet icon-only"
    aria-label=${words.copy}
    title=${words.copy}
    @click=${copy}
  >
    ${icon(COPY)}
  </button>`;
}

function renderText(answer: string, words: ChatStrings, { ask }: TurnActions): unknown {
  const { text, requests } = readOffers(answer);
  if (!ask || requests.length === 0) return richText(answer);
  const buttons = requests.map(
    (request) => html`<button class="button" @click=${() => ask(request)}>${request}</button>`,
  );
  return html`${richText(text)}
    <div class="offers" role="group" aria-label=${words.suggestions}>${buttons}</div>`;
}

export function renderPrompt(turn: Turn, words: ChatStrings, { cancel }: TurnActions): unknown {
  const files = turn.attachments?.map(
    ({ name }) => html`<div class="note">${icon(FILE)}${name}</div>`,
  );
  const waiting = html`<div class="actions">
    <span class="note">${words.queued}</span>
    <button class="button" @click=${cancel}>${words.cancel}</button>
  </div>`;
  return [plainText(turn.prompt), files, cancel ? waiting : nothing];
}

export function renderAnswer(
  turn: Turn,
  words: ChatStrings,
  actions: TurnActions,
  activity?: string,
): unknown {
  const text = answerOf(turn);
  const ending = activity
    ? html`<div class="note"><span class="spinner"></span>${activity}</div>`
    : html`<div class="actions">
        ${turn.status === 'stopped' ? html`<span class="note">${words.stopped}</span>` : nothing}
        ${retryButton(words, actions)} ${actionButton(words.undo, UNDO, actions.undo)}
        ${actionButton(words.redo, REDO, actions.redo)} ${copyButton(text, words)}
      </div>`;
  return [
    renderSteps(turn, words),
    text ? renderText(text, words, actions) : nothing,
    turn.changes.map((change) => renderChange(change, words, turn.undone)),
    turn.error ? html`<div class="alert">${icon(ALERT)}${plainText(turn.error)}</div>` : nothing,
    ending,
  ];
}
