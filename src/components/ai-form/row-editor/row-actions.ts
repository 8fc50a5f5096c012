import { html, type TemplateResult } from 'lit';
import { icon, TRASH } from '../../theme/icons.js';
import type { FormStrings } from '../ai-form.strings.js';

export interface RowActions {
  status: string;
  canWrite: boolean;
  canCancel: boolean;
  /** Whether Delete has been pressed once, and waits to be confirmed. */
  isAsking: boolean;
  save(): void;
  cancel(): void;
  ask(isAsking: boolean): void;
  delete(): void;
}

/** The same three buttons serve both steps of a deletion, so that the focus stays in place. */
export function renderRowActions(actions: RowActions, strings: FormStrings): TemplateResult {
  const { canWrite, canCancel, isAsking, status } = actions;
  // The second click of a double click must not confirm what the first one asked.
  const onDelete = ({ detail }: MouseEvent): void => {
    if (!isAsking) actions.ask(true);
    else if (detail < 2) actions.delete();
  };
  return html`<div class="actions ${isAsking ? 'asking' : ''}" part="actions">
      <button class="button primary" ?disabled=${!canWrite || isAsking} @click=${actions.save}>
        ${strings.save}
      </button>
      <button
        class="button"
        ?disabled=${!canCancel}
        @click=${() => (isAsking ? actions.ask(false) : actions.cancel())}
      >
        ${isAsking ? strings.keep : strings.cancel}
      </button>
      <button class="button danger" ?disabled=${!canWrite} @click=${onDelete}>
        ${icon(TRASH)}${isAsking ? strings.reallyDelete : strings.delete}
      </button>
    </div>
    <p class="status" part="status" role="status" tabindex="-1">
      ${isAsking ? strings.confirmDelete : status}
    </p>`;
}
