import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { mount } from '../../../test/support/dom.js';
import { SqlDatabase } from '../../worker/sql-database.js';
import './index.js';

export const database = new SqlDatabase();

export const STAFF = [
  { id: 1, name: 'Person D', team: 'Sales', pay: 4000, hired: '2021-03-01', active: true },
  { id: 2, name: 'Person B', team: 'Labs', pay: 5200, hired: '2019-11-15', active: false },
  { id: 3, name: 'Person E', team: 'Sales', pay: 900, hired: '2024-01-01', active: true },
  { id: 4, name: 'Person A', team: 'Labs', pay: null, hired: '2022-07-31', active: true },
  { id: 5, name: 'Person C', team: 'Études', pay: 12500, hired: null, active: false },
];

beforeEach(() => database.load(STAFF, { table: 'staff' }));

export const counting = (count, columns = 'n') =>
  `WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < ${count})
   SELECT ${columns} FROM c`;

/** A page's own provider whose rows are made on demand. `gate` can hold a page back. */
export function generated(rowCount, gate = async (_sql, _start) => {}) {
  const reads = [];
  const open = async (sql) => ({
    columns: [
      { name: 'id', type: 'integer' },
      { name: 'source', type: 'text' },
    ],
    knownRows: rowCount,
    count: async () => rowCount,
    close() {},
    async getRows(start, count) {
      reads.push(start);
      await gate(sql, start);
      const length = Math.max(0, Math.min(count, rowCount - start));
      return Array.from({ length }, (_, at) => [start + at + 1, sql]);
    },
  });
  return { getSchema: () => '', executeQuery: async () => [], open, reads };
}

export async function mountGrid(query, properties = {}, markup = '<ai-grid></ai-grid>') {
  const outer = mount(markup);
  const grid = outer.matches('ai-grid') ? outer : outer.querySelector('ai-grid');
  Object.assign(grid, { database, query }, properties);
  await grid.whenIdle();
  return grid;
}

export const find = (grid, selector) => grid.shadowRoot.querySelector(selector);
export const findAll = (grid, selector) => [...grid.shadowRoot.querySelectorAll(selector)];
export const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();
export const table = (grid) => find(grid, '[role=grid]');
export const headers = (grid) => findAll(grid, '[part=header]');
export const header = (grid, label) => headers(grid).find((cell) => textOf(cell) === label);
export const bodyRows = (grid) => findAll(grid, '[part~=row]');
export const shownText = (grid) => bodyRows(grid).map((row) => [...row.children].map(textOf));
export const column = async (grid, at = 0) => (await grid.getRows(0, 100)).map((row) => row[at]);

/** Counts from 0, in a grid without groups. */
export const cell = (grid, row, at = 0) =>
  find(grid, `[aria-rowindex="${row + 2}"] > [aria-colindex="${at + 1}"]`);

export const button = (root, label) =>
  findAll(root, 'button').find((item) => (item.ariaLabel ?? textOf(item)).startsWith(label));

/** The `aria-rowindex` and `aria-colindex` of the focused cell. */
export function focused(grid) {
  const active = grid.shadowRoot.activeElement;
  return [Number(active?.parentElement.ariaRowIndex), Number(active?.ariaColIndex)];
}

/** The rows that can be seen whole, below the header. */
export function rowsInView(grid) {
  const top = find(grid, '.head').getBoundingClientRect().bottom;
  const bottom = table(grid).getBoundingClientRect().top + table(grid).clientHeight;
  return bodyRows(grid).filter((row) => {
    const box = row.getBoundingClientRect();
    return box.top >= top - 1.5 && box.bottom <= bottom + 1.5;
  });
}

export function centre(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

async function holding(modifiers, act) {
  for (const down of modifiers) await sendKeys({ down });
  await act();
  for (const up of modifiers) await sendKeys({ up });
}

export async function click(grid, element, ...modifiers) {
  await holding(modifiers, () => sendMouse({ type: 'click', position: centre(element) }));
  await grid.whenIdle();
}

/** Takes keys such as `Control+End`. */
export async function press(grid, ...keys) {
  for (const combination of keys) {
    const names = combination.split('+');
    const key = names.pop().replace('Space', ' ');
    await holding(names, () => sendKeys({ press: key }));
    await grid.whenIdle();
  }
}

export async function drag(grid, from, to) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  await sendMouse({ type: 'move', position: to });
  await sendMouse({ type: 'up' });
  await grid.whenIdle();
}

export async function scroll(grid, place) {
  Object.assign(table(grid), place);
  await grid.whenIdle();
}

export function record(target, type) {
  const details = [];
  target.addEventListener(type, ({ detail }) => details.push(detail));
  return details;
}
