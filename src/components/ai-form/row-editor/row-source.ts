import type { Value } from '../../../core/database/provider.js';
import { nameKey } from '../../../core/database/sql-text.js';
import type { FormSession } from '../form-session.js';
import { findSelectedRow, type SelectedRow } from './selected-row.js';
import { isWritable, TableRows } from './table-rows.js';

/** What the editor needs of `<ai-grid>`, which a page with only a form does not download. */
export interface Grid extends HTMLElement {
  query: string;
  columns: { name: string }[];
  selectedCount: number;
  selectionMode: string;
  getSelectedRows(): Promise<Value[][]>;
  clearSelection(): void;
  whenIdle(): Promise<void>;
}

/** What there is to edit now. */
export interface RowSource extends SelectedRow {
  table?: TableRows;
  keys: string[];
  /** The columns that the model may read, by `nameKey`. Absent if that is all of them. */
  exposed?: Set<string>;
}

export function findGrid({ host, link }: FormSession): Grid | undefined {
  const root = host.getRootNode() as Document;
  const first = link.workspace()?.members.find(({ kind }) => kind === 'grid');
  const grid = host.grid
    ? root.getElementById?.(host.grid)
    : (first ?? root.querySelector('ai-grid'));
  return grid && 'getSelectedRows' in grid ? (grid as Grid) : undefined;
}

export async function readSource(session: FormSession): Promise<RowSource> {
  const { host, link, strings } = session;
  await link.workspace()?.whenLoaded();
  const grid = findGrid(session);
  const database = host.database ?? (grid as { database?: undefined } | undefined)?.database;
  if (!grid)
    throw new Error(
      `<ai-form> finds no grid${host.grid && ` with the id "${host.grid}"`} to edit.`,
    );
  if (!isWritable(database)) return { record: new Map(), keys: [], reason: strings.noWrites };

  const [table, schema] = await Promise.all([
    TableRows.open(database, host.table),
    database.describe?.(),
  ]);
  const keys = (table.column(host.rowKey) ? [host.rowKey] : host.rowKey.split(',')).map((name) => {
    const column = table.column(name.trim());
    if (column) return column.name;
    throw new Error(`Set row-key to a column of "${table.name}". "${name.trim()}" is none.`);
  });
  const described = schema?.tables.find(({ name }) => nameKey(name) === nameKey(table.name));
  const exposed = schema && new Set(described?.columns.map(({ name }) => nameKey(name)));

  await grid.whenIdle();
  const count = grid.selectedCount;
  const [cells] = count === 1 ? await grid.getSelectedRows() : [];
  const source = { table, keys, exposed };
  if (!cells)
    return {
      ...source,
      record: new Map(),
      reason: count > 1 ? strings.selectOne : strings.selectRow,
    };
  const columns = grid.columns.map(({ name }) => name);
  const previewed = schema?.tables.find(({ kind }) => kind === 'table')?.name;
  const selection = { query: grid.query, previewed, columns, cells };
  return { ...source, ...(await findSelectedRow(selection, table, keys, strings)) };
}
