// The rows between the drop zone and the tables: failures, and loads that are under way.
import { html, nothing, type TemplateResult } from 'lit';
import { ALERT, CLOSE, icon } from '../theme/icons.js';
import type { filesStrings } from './ai-files.strings.js';
import type { Job } from './load-queue.js';

type Strings = typeof filesStrings;

function closeButton(label: string, onClick: () => void): TemplateResult {
  return html`<button class="button quiet icon-only" aria-label=${label} @click=${onClick}>
    ${icon(CLOSE)}
  </button>`;
}

export function renderError(error: Error, strings: Strings, dismiss: () => void): TemplateResult {
  return html`
    <div class="alert" part="error" role="alert">
      ${icon(ALERT)}<span>${error.message}</span>${closeButton(strings.dismiss, dismiss)}
    </div>
  `;
}

export function renderJob(job: Job, strings: Strings, cancel: () => void): TemplateResult {
  const label = strings.loading(job.name);
  return html`
    <div class="job card" part="progress">
      <div class="name">
        <span>${label}</span>
        <progress aria-label=${label} value=${job.fraction ?? nothing}></progress>
      </div>
      ${closeButton(strings.cancel(job.name), cancel)}
    </div>
  `;
}
