import { html, type TemplateResult } from 'lit';
import { ALERT, icon } from '../theme/icons.js';

export function renderEmpty(path: string, title: string, hint: string): TemplateResult {
  return html`<div class="placeholder" part="placeholder">
    ${icon(path)}<strong>${title}</strong>
    <p>${hint}</p>
  </div>`;
}

export function renderLoading(text: string): TemplateResult {
  return html`<div class="placeholder" part="placeholder" role="status">
    <span class="spinner"></span>${text}
  </div>`;
}

export function renderFailure(title: string, error: Error, action?: unknown): TemplateResult {
  return html`<div class="placeholder failed" part="placeholder" role="alert">
    ${icon(ALERT)}<strong>${title}</strong>
    <p>${error.message}</p>
    ${action}
  </div>`;
}
