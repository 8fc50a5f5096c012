import { html, nothing, type TemplateResult } from 'lit';
import { hasNumberType, namesIn } from '../../core/controllers/chart/chart-data.js';
import type { ChartSpec } from '../../core/controllers/chart/spec.js';
import { columnLabel } from '../format/column-label.js';
import { valueFormatter } from '../format/value-format.js';
import { icon } from '../theme/icons.js';
import type { ChartBodyStrings } from './chart-body.strings.js';
import { intlOptions } from './draw/formats.js';
import type { Subject } from './draw/plot.js';

const PAGE_ROWS = 100;
const PREVIOUS = 'M14.5 6l-6 6 6 6';
const NEXT = 'M9.5 6l6 6-6 6';

export interface TableOptions {
  label: string;
  locale: string;
  strings: ChartBodyStrings;
  page: number;
  turnTo(page: number): void;
}

/** The format that a spec gives the column `name`. A table never shortens a number. */
function intlFor(spec: ChartSpec, name: string): Intl.NumberFormatOptions | undefined {
  const main = [spec.y, spec.value, spec.open, spec.high, spec.low, spec.close].flatMap(namesIn);
  const isMain = main.includes(name) && (spec.type !== 'heatmap' || name === spec.value);
  const other = name === spec.x ? spec.xFormat : namesIn(spec.y2).includes(name) && spec.y2Format;
  const format = isMain ? spec.format : other;
  if (format !== 'currency' && format !== 'percent') return undefined;
  return intlOptions(isMain ? spec : { currency: spec.currency }, format);
}

/** The chart's rows as a plain table, a page at a time. */
export function renderTable({ spec, data }: Subject, options: TableOptions): TemplateResult {
  const { label, locale, strings, turnTo } = options;
  const lastPage = Math.max(Math.ceil(data.rows.length / PAGE_ROWS) - 1, 0);
  const page = Math.min(options.page, lastPage);
  const start = page * PAGE_ROWS;
  const rows = data.rows.slice(start, start + PAGE_ROWS);
  const columns = data.columns.map((column, index) => ({
    label: columnLabel(column.name),
    kind: hasNumberType(column) ? 'number' : 'text',
    format: valueFormatter(column, {
      locale,
      sample: rows.map((row) => row[index]),
      intl: hasNumberType(column) ? intlFor(spec, column.name) : undefined,
      booleans: [strings.no, strings.yes],
    }),
  }));

  const pageButton = (target: number, name: string, path: string) => html`
    <button
      class="button quiet icon-only"
      aria-label=${name}
      aria-disabled=${target < 0 || target > lastPage}
      @click=${() => turnTo(Math.max(0, Math.min(target, lastPage)))}
    >
      ${icon(path)}
    </button>
  `;
  const pager = html`
    <div class="pager">
      <span role="status">${strings.rowRange(start + 1, start + rows.length, locale)}</span>
      ${pageButton(page - 1, strings.previousRows, PREVIOUS)}
      ${pageButton(page + 1, strings.nextRows, NEXT)}
    </div>
  `;
  return html`
    <div class="rows" part="table" role="group" aria-label=${label} tabindex="0">
      <table aria-label=${label}>
        <thead>
          <tr>
            ${columns.map(({ label, kind }) => html`<th scope="col" class=${kind}>${label}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            (row) => html`
              <tr>
                ${columns.map(({ kind, format }, at) => html`<td class=${kind}>${format(row[at])}</td>`)}
              </tr>
            `,
          )}
        </tbody>
      </table>
    </div>
    ${lastPage > 0 ? pager : nothing}
  `;
}
