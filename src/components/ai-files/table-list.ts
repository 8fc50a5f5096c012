// The list is not needed until there is a table, so it loads then.
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { ImportOptions } from '../../worker/import/options.js';
import type { ImportNote, TableReport } from '../../worker/import/report.js';
import { CHEVRON_DOWN, icon, TRASH, UNDO } from '../theme/icons.js';
import type { filesStrings } from './ai-files.strings.js';

export { Choices } from './choices.js';
export { tableListStyles } from './table-list.styles.js';

export interface TableList {
  tables: TableReport[];
  strings: typeof filesStrings;
  locale: string;
  isCompact: boolean;
  isDisabled: boolean;
  canRevert(table: TableReport): boolean;
  /** Without options, goes back to the first guesses. */
  choose(table: TableReport, options?: ImportOptions): void;
  remove(table: TableReport): void;
}

/** In a longer list, only the tables with notes start open. */
const MOST_OPEN = 3;

const isDoubt = ({ kind }: ImportNote): boolean => kind === 'ambiguous' || kind === 'mixed';

function renderNote(note: ImportNote, table: TableReport, list: TableList): TemplateResult {
  const buttons = note.alternatives?.map(
    ({ label, options }) => html`
      <button
        class="button"
        part="choice"
        ?disabled=${list.isDisabled}
        @click=${() => list.choose(table, options)}
      >
        ${label}
      </button>
    `,
  );
  return html`
    <div class="note ${note.kind}" part="note" role="group" aria-label=${note.column ?? nothing}>
      ${note.message} ${buttons?.length ? html`<div class="choices">${buttons}</div>` : nothing}
    </div>
  `;
}

function renderTable(table: TableReport, list: TableList): TemplateResult {
  const { strings, locale, isDisabled } = list;
  const { columns, notes } = table;
  const isOpen = !list.isCompact && (notes.length > 0 || list.tables.length <= MOST_OPEN);
  const noteCount = html`·
    <span class=${notes.some(isDoubt) ? 'doubt' : ''}
      >${strings.notes(notes.length, locale)}</span
    >`;
  const revert = html`
    <button class="button quiet" ?disabled=${isDisabled} @click=${() => list.choose(table)}>
      ${icon(UNDO)}${strings.revert}
    </button>
  `;
  return html`
    <li class="table" part="table">
      <details ?open=${isOpen}>
        <summary>
          ${icon(CHEVRON_DOWN)}
          <span class="name">
            <strong title=${table.table}>${table.table}</strong>
            <span class="size">
              <span>${strings.rows(table.rowCount, locale)}</span> ·
              <span>${strings.columns(columns.length, locale)}</span>
              ${notes.length > 0 ? noteCount : nothing}
            </span>
          </span>
        </summary>
        <div class="body">
          <ul class="columns">
            ${columns.map(({ name, type }) => html`<li part="column" title=${type}><bdi>${name}</bdi> <span>${strings[type]}</span></li>`)}
          </ul>
          ${notes.map((note) => renderNote(note, table, list))}
          ${list.canRevert(table) ? revert : nothing}
        </div>
      </details>
      <button
        class="button quiet icon-only remove"
        part="remove"
        aria-label=${strings.remove(table.table)}
        title=${strings.remove(table.table)}
        ?disabled=${isDisabled}
        @click=${() => list.remove(table)}
      >
        ${icon(TRASH)}
      </button>
    </li>
  `;
}

export function renderTableList(list: TableList): TemplateResult {
  const items = repeat(
    list.tables,
    ({ table }) => table,
    (table) => renderTable(table, list),
  );
  return html`<ul class="tables card" part="tables" aria-label=${list.strings.tables}>
    ${items}
  </ul>`;
}
