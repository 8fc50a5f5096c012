import { html, nothing, type TemplateResult } from 'lit';
import type { ColumnType } from '../../../core/database/provider.js';
import type { FilterOperator } from '../../../core/database/result-set.js';
import { isNumeric, type ColumnView } from '../columns/column-view.js';
import { operatorName } from '../frame/toolbar.js';
import { takesValue, type GridFilter, type GridSettings } from '../grid-state.js';
import type { GridModel } from '../table/table-model.js';

const EMPTINESS: FilterOperator[] = ['empty', 'not-empty'];
const ORDERED: FilterOperator[] = [
  'equals',
  'not-equals',
  'greater',
  'at-least',
  'less',
  'at-most',
];

const OPERATORS: Record<ColumnType, FilterOperator[]> = {
  text: ['contains', 'starts-with', 'equals', 'not-equals', ...EMPTINESS],
  integer: [...ORDERED, ...EMPTINESS],
  real: [...ORDERED, ...EMPTINESS],
  date: [...ORDERED, ...EMPTINESS],
  datetime: [...ORDERED, ...EMPTINESS],
  boolean: ['equals', ...EMPTINESS],
  blob: ['not-empty', 'empty'],
};

/** A 64-bit integer stays text, since JSON would round it. */
function readValue(text: string, column: ColumnView): string | number {
  if (!isNumeric(column) && column.type !== 'boolean') return text;
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text;
}

function readFilters(form: HTMLFormElement, column: ColumnView): GridFilter[] {
  const fields = new FormData(form);
  const values = fields.getAll('value') as string[];
  return (fields.getAll('operator') as FilterOperator[]).flatMap((operator, at) => {
    const filter = { column: column.key, operator };
    if (!takesValue(operator)) return filter;
    return values[at] ? { ...filter, value: readValue(values[at], column) } : [];
  });
}

function renderValue({ strings }: GridModel, column: ColumnView, value: string, isFirst: boolean) {
  const className = isFirst ? 'field value first' : 'field value';
  if (column.type === 'boolean') {
    const choices = [
      ['', strings.anyValue],
      ['1', strings.true],
      ['0', strings.false],
    ];
    return html`
      <select class=${className} name="value" aria-label=${strings.value}>
        ${choices.map(
          ([choice, label]) =>
            html`<option value=${choice} ?selected=${choice === value}>${label}</option>`,
        )}
      </select>
    `;
  }
  // A restored filter may hold what a date field cannot, such as a month alone.
  const isDay = column.type.startsWith('date') && /^(\d{4}-\d\d-\d\d)?$/.test(value);
  const isNumber = isNumeric(column) && !Number.isNaN(Number(value));
  return html`
    <input
      class=${column.type === 'blob' ? 'value' : className}
      name="value"
      type=${column.type === 'blob' ? 'hidden' : isDay ? 'date' : isNumber ? 'number' : 'text'}
      step="any"
      autocomplete="off"
      placeholder=${strings.value}
      aria-label=${column.type === 'blob' ? nothing : strings.value}
      .value=${value}
    />
  `;
}

function renderCondition(model: GridModel, column: ColumnView, at: number, filter?: GridFilter) {
  const { strings } = model;
  const usual = OPERATORS[column.type];
  const isOrdered = usual.includes('at-most');
  const chosen = filter?.operator ?? (isOrdered && at > 0 ? 'at-most' : usual[0]);
  const option = (operator: FilterOperator) => html`
    <option value=${operator} ?selected=${operator === chosen}>
      ${operatorName(operator, column, strings)}
    </option>
  `;
  return html`
    <div class="condition">
      ${at > 0 ? html`<small>${strings.and}</small>` : nothing}
      <select class="field" name="operator" aria-label=${strings.condition}>
        ${[...new Set([...usual, chosen])].map(option)}
      </select>
      ${renderValue(model, column, String(filter?.value ?? ''), at === 0)}
    </div>
  `;
}

/** A form for one column's conditions. Numbers and dates get two, to make a range. */
export function renderFilterEditor(
  model: GridModel,
  column: ColumnView,
  finish: (change: GridSettings) => void,
): TemplateResult {
  const { strings } = model;
  const all = model.settings.filters ?? [];
  const own = all.filter((filter) => filter.column === column.key);
  const others = all.filter((filter) => filter.column !== column.key);
  const length = Math.max(own.length, OPERATORS[column.type].includes('at-most') ? 2 : 1);
  const apply = (event: SubmitEvent) => {
    event.preventDefault();
    finish({ filters: [...others, ...readFilters(event.target as HTMLFormElement, column)] });
  };
  return html`
    <form @submit=${apply}>
      <small>${strings.filter}</small>
      ${Array.from({ length }, (_, at) => renderCondition(model, column, at, own[at]))}
      <div class="actions">
        <button
          class="button quiet"
          type="button"
          ?disabled=${own.length === 0}
          @click=${() => finish({ filters: others })}
        >
          ${strings.clear}
        </button>
        <button class="button primary">${strings.apply}</button>
      </div>
    </form>
  `;
}
