import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ChartType } from '../../core/controllers/chart/spec.js';
import { CHART, CHEVRON_DOWN, DOWNLOAD, icon, TABLE } from '../theme/icons.js';
import type { ChartBodyStrings } from './chart-body.strings.js';

export function renderTypePicker(
  strings: ChartBodyStrings,
  { types, current, pick }: { types: ChartType[]; current: ChartType; pick(type: ChartType): void },
): TemplateResult {
  const onChange = (event: Event) => pick((event.target as HTMLSelectElement).value as ChartType);
  const renderOption = (type: ChartType) =>
    html`<option value=${type} .selected=${live(type === current)}>${strings[type]}</option>`;
  return html`
    <span class="picker">
      <select
        class="button quiet"
        part="type-picker"
        aria-label=${strings.type}
        @change=${onChange}
      >
        ${types.map(renderOption)}
      </select>
      ${icon(CHEVRON_DOWN)}
    </span>
  `;
}

export function renderTableButton(
  strings: ChartBodyStrings,
  isTable: boolean,
  toggle: () => void,
): TemplateResult {
  const text = isTable ? strings.viewAsChart : strings.viewAsTable;
  return html`
    <button class="button quiet" part="table-button" title=${text} @click=${toggle}>
      ${icon(isTable ? CHART : TABLE)}${text}
    </button>
  `;
}

/** Puts the menu above its button, or below where there is no room above. */
function placeMenu({ target, newState }: ToggleEvent): void {
  if (newState !== 'open') return;
  const menu = target as HTMLElement;
  const { top, bottom, right } = menu.previousElementSibling!.getBoundingClientRect();
  const isAbove = top > 110;
  menu.style.inset = `${isAbove ? top - 4 : bottom + 4}px auto auto ${Math.max(right, 180)}px`;
  menu.style.translate = `-100% ${isAbove ? '-100%' : '0'}`;
}

export function renderDownload(
  strings: ChartBodyStrings,
  download: (format: 'png' | 'svg') => void,
): TemplateResult {
  const renderItem = (format: 'png' | 'svg') => html`
    <button
      class="button quiet"
      popovertarget="downloads"
      popovertargetaction="hide"
      @click=${() => download(format)}
    >
      ${strings[format]}
    </button>
  `;
  return html`
    <button
      class="button quiet"
      part="download-button"
      title=${strings.download}
      popovertarget="downloads"
    >
      ${icon(DOWNLOAD)}${strings.download}
    </button>
    <div id="downloads" class="menu" popover @beforetoggle=${placeMenu}>
      ${renderItem('png')}${renderItem('svg')}
    </div>
  `;
}
