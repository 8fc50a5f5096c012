import { html, type TemplateResult } from 'lit';
import type { LegendItem } from './draw/plot.js';

export function renderSwatch(color: string): TemplateResult {
  return html`<svg class="swatch" viewBox="0 0 10 10" aria-hidden="true">
    <rect x="0.75" y="0.75" width="8.5" height="8.5" rx="2" fill=${color} stroke=${color} />
  </svg>`;
}

/** Buttons rather than ECharts' own legend, which neither a keyboard nor a screen reader reaches. */
export function renderLegend(
  items: readonly LegendItem[],
  options: { label: string; hidden: ReadonlySet<number>; toggle(index: number): void },
): TemplateResult {
  const { label, hidden, toggle } = options;
  const renderItem = ({ name, color }: LegendItem, index: number) => html`
    <button title=${name} aria-pressed=${!hidden.has(index)} @click=${() => toggle(index)}>
      ${renderSwatch(color)}<bdi>${name}</bdi>
    </button>
  `;
  return html`
    <div class="legend" part="legend" role="group" aria-label=${label}>
      ${items.map(renderItem)}
    </div>
  `;
}
