import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { drive, SECRETS } from './controller.fixture.js';
import { DashboardAIController } from './dashboard-controller.js';
import { parseDashboardState } from './parse-state.js';

const TOTAL = 'SELECT sum(revenue) AS total FROM sales';
const MONTHS = 'SELECT month, sum(revenue) AS total FROM sales GROUP BY 1';
const TILES = [
  { id: 'total', kind: 'figure', title: 'Revenue', query: TOTAL, spec: { format: 'compact' } },
  { id: 'trend', kind: 'chart', title: 'Trend', query: MONTHS, spec: { type: 'line' } },
  { id: 'rows', kind: 'grid', title: 'Rows', query: MONTHS, width: 12 },
];
const idsOf = ({ tiles }) => tiles.map(({ id }) => id);

async function filled() {
  const driver = drive(DashboardAIController);
  await driver.apply({ tiles: TILES });
  return driver;
}

describe('DashboardAIController', () => {
  it('adds several tiles in one call, with sizes that suit them', async () => {
    const state = (await filled()).view.getState();
    assert.deepEqual(parseDashboardState(state).tiles, [
      { ...TILES[0], width: 3, height: 1 },
      { ...TILES[1], width: 6, height: 3, spec: { type: 'line', x: 'month', y: 'total' } },
      { ...TILES[2], height: 3 },
    ]);
  });

  it('changes, removes and orders over several calls of a turn', async () => {
    const { controller, update, apply, view } = await filled();
    await update({ tiles: [{ id: 'trend', spec: { stack: 'stacked' }, width: 9 }] });
    await update({ remove: ['total'], tiles: [{ kind: 'figure', query: TOTAL }] });
    assert.deepEqual(idsOf(view.getState()), ['total', 'trend', 'rows']);
    assert.deepEqual(
      controller.getChanges().map(({ label }) => label),
      ['Trend', 'figure-1'],
    );
    const state = await apply({ order: ['figure-1', 'rows'] });
    assert.deepEqual(idsOf(state), ['figure-1', 'rows', 'trend']);
    assert.deepEqual(state.tiles[2].spec, {
      type: 'line',
      x: 'month',
      y: 'total',
      stack: 'stacked',
    });
  });

  it('turns a chart into a grid, and a grid into a chart', async () => {
    const patches = [
      { id: 'trend', kind: 'grid' },
      { id: 'rows', spec: { type: 'pie' } },
    ];
    const { tiles } = await (await filled()).apply({ tiles: patches });
    assert.deepEqual([tiles[1].kind, tiles[1].spec], ['grid', undefined]);
    assert.deepEqual([tiles[2].kind, tiles[2].width, tiles[2].spec.y], ['chart', 12, 'total']);
  });

  it('refuses a whole call, naming each faulty tile and no cell', async () => {
    const { controller, update, view } = await filled();
    const before = view.getState();
    const tiles = [
      { id: 'fine', kind: 'grid', query: MONTHS },
      { id: 'many', kind: 'figure', query: MONTHS },
      { id: 'leak', kind: 'grid', query: `SELECT json_extract('{}', region) FROM sales` },
      { id: 'typo', width: 4 },
    ];
    const { message } = await update({ tiles, remove: ['rows'] }).catch((error) => error);
    assert.match(message, /"many".*single row[^]*"leak".*withheld[^]*"typo".*needs kind and query/);
    assert.doesNotMatch(message, SECRETS);
    await assert.rejects(update({ remove: ['nope'] }), /no tile "nope".*"total","trend","rows"/);
    controller.onRequestCompleted();
    assert.equal(view.getState(), before);
  });

  it('lets nothing of a failed turn into the next', async () => {
    const { controller, update, apply } = await filled();
    await update({ remove: ['trend'] });
    controller.onRequestFailed(new Error('stopped'));
    assert.deepEqual(idsOf(await apply({ order: ['rows'] })), ['rows', 'total', 'trend']);
  });

  it('keeps what a person changes during the turn, until the query of that grid changes', async () => {
    const { controller, update, apply, view, read } = await filled();
    await update({ tiles: [{ id: 'rows', title: 'Months' }] });
    const sort = [{ column: 'total', direction: 'desc' }];
    const [total, , rows] = view.getState().tiles;
    view.restoreState({ tiles: [{ ...rows, grid: { sort, other: 'Quokka' } }, total] });
    controller.onRequestCompleted();
    assert.deepEqual(idsOf(view.getState()), ['rows', 'total']);
    const [seen] = JSON.parse(JSON.stringify(await read())).tiles;
    assert.deepEqual([seen.title, seen.grid], ['Months', { sort }]);
    const { tiles } = await apply({ tiles: [{ id: 'rows', query: TOTAL }] });
    assert.equal(tiles[0].grid, undefined);
  });

  it('refuses too many tiles, and a state with a repeated id', async () => {
    const tile = { kind: 'grid', query: TOTAL, width: 6, height: 3 };
    const { update } = drive(DashboardAIController);
    await assert.rejects(update({ tiles: Array(41).fill(tile) }), /at most 40/);
    const twice = Array(2).fill({ ...tile, id: 'a' });
    assert.throws(() => parseDashboardState({ tiles: twice }), /same id/);
  });
});
