import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { icon, SPARK, UNDO } from '../theme/icons.js';
import type { FormStrings } from './ai-form.strings.js';

export interface FilledField {
  name: string;
  label: string;
}

/** Says what the model filled, with a button that reverts each field. */
export function renderFilled(
  fields: FilledField[],
  strings: FormStrings,
  revert: (name?: string) => void,
): TemplateResult {
  const summary = fields.length > 0 ? strings.filled(fields.length) : '';
  const one = ({ name, label }: FilledField): TemplateResult =>
    html`<button
      class="button"
      part="revert"
      aria-label=${strings.revert(label)}
      title=${strings.revert(label)}
      @click=${() => revert(name)}
    >
      ${icon(UNDO)}<span>${label}</span>
    </button>`;
  const all = html`<button class="button quiet" part="revert" @click=${() => revert()}>
    ${strings.revertAll}
  </button>`;
  const list = html`<div class="filled" part="filled">
    <div class="summary">
      <p aria-hidden="true">${icon(SPARK)}${summary}</p>
      ${fields.length > 1 ? all : nothing}
    </div>
    ${repeat(fields, ({ name }) => name, one)}
  </div>`;
  return html`<span class="visually-hidden" role="status">${summary}</span
    >${summary ? list : nothing}`;
}
