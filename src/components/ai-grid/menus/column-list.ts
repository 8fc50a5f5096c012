import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { keysThatAre, visibleColumns } from '../columns/column-layout.js';
import type { ColumnView } from '../columns/column-view.js';
import type { GridSettings } from '../grid-state.js';
import type { GridModel } from '../table/table-model.js';

/** The change that pins or hides one column, or undoes that. */
export function withTrait(
  { columns, settings }: GridModel,
  trait: 'pinned' | 'hidden',
  key: string,
  isOn: boolean,
): GridSettings {
  const others = keysThatAre(trait, columns.views, settings).filter((other) => other !== key);
  return { [trait]: isOn ? [...others, key] : others };
}

/** A check box for each column, to show or hide it. */
export function renderColumnList(model: GridModel): TemplateResult {
  const { views } = model.columns;
  const visible = new Set(visibleColumns(views, model.settings));
  const choice = (view: ColumnView) => html`
    <label class="item">
      <input
        type="checkbox"
        .checked=${live(visible.has(view))}
        ?disabled=${visible.size === 1 && visible.has(view)}
        @change=${() => model.change(withTrait(model, 'hidden', view.key, visible.has(view)))}
      />
      <span>${view.title}</span>
    </label>
  `;
  return html`
    <div class="list">${views.map(choice)}</div>
    <hr />
    <button class="item" @click=${() => model.change({ hidden: [] })}>
      ${model.strings.showAll}
    </button>
  `;
}
