// The parts of the chat around its messages: the welcome, the bar of actions, the compact status.
import { html, nothing, type TemplateResult } from 'lit';
import type { ModelAccess } from '../../core/orchestrator/controller.js';
import type { Turn } from '../../core/orchestrator/turn.js';
import { ALERT, icon, REDO, SPARK, TRASH, UNDO } from '../theme/icons.js';
import type { ChatStrings } from './ai-chat.strings.js';
import { outcomeOf } from './transcript.js';
import { activityOf, retryButton, type TurnActions } from './turn-view.js';

const EYE = 'M2 12c5-9 15-9 20 0-5 9-15 9-20 0M12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5';
const SHIELD = 'M12 3l7 3v6c0 4-3 7.5-7 9-4-1.5-7-5-7-9V6z';
const INFO = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 11v5.5M12 7.6v.1';

export function renderSuggestions(
  words: ChatStrings,
  suggestions: readonly string[],
  ask?: (text: string) => void,
): unknown {
  if (suggestions.length === 0) return nothing;
  const chip = (text: string): TemplateResult =>
    html`<button
      class="button"
      part="suggestion"
      dir="auto"
      ?disabled=${!ask}
      @click=${() => ask?.(text)}
    >
      ${text}
    </button>`;
  return html`<div class="suggestions" role="group" aria-label=${words.suggestions}>
    ${suggestions.map(chip)}
  </div>`;
}

export function renderWelcome(words: ChatStrings, suggestions: unknown): TemplateResult {
  return html`<div class="welcome">
    <slot><p>${icon(SPARK)}${words.welcome}</p></slot>
    ${suggestions}
  </div>`;
}

/** Says who answers, and what they get to see. */
export function renderMode(words: ChatStrings, mode: ModelAccess | 'offline'): TemplateResult {
  const isOffline = mode === 'offline';
  const higher = mode === 'rows' ? words.accessRows : mode === 'values' && words.accessValues;
  return html`<span class="mode" part="mode" title=${isOffline ? words.offlineDetail : nothing}>
    ${icon(isOffline ? INFO : SHIELD)}${isOffline ? words.offline : higher || words.accessSchema}
  </span>`;
}

/** An action that is not given shows as unavailable. */
export function renderTools(
  words: ChatStrings,
  actions: Partial<Record<'undo' | 'redo' | 'sent' | 'clear', () => void>>,
): unknown {
  const icons = { undo: UNDO, redo: REDO, sent: EYE, clear: TRASH };
  return (Object.keys(icons) as (keyof typeof icons)[]).map(
    // Not `disabled`, which would drop the keyboard's focus after the last undo.
    (name) =>
      html`<button
        class="button quiet icon-only"
        aria-label=${words[name]}
        aria-disabled=${!actions[name]}
        title=${words[name]}
        @click=${actions[name]}
      >
        ${icon(icons[name])}
      </button>`,
  );
}

/** In a compact chat, one line stands for the latest turn. */
export function renderStatus(
  words: ChatStrings,
  turn: Turn | undefined,
  actions: TurnActions,
): TemplateResult {
  const isRunning = turn?.status === 'running';
  const text = turn && (isRunning ? activityOf(turn, words) : outcomeOf(turn, words));
  const mark = isRunning ? html`<span class="spinner"></span>` : turn?.error && icon(ALERT);
  return html`<span class="status ${turn?.error ? 'failed' : ''}" part="status" role="status">
      ${mark || nothing}${text}
    </span>
    ${retryButton(words, actions)}`;
}
