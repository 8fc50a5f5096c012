import { resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { assert } from 'chai';
import { assertAccessible, mount, queryDeep } from '../../../test/support/dom.js';
import {
  centreOf,
  clickAt,
  database,
  drawn,
  part,
  select,
  textOf,
} from '../ai-chart/chart.fixture.js';
import '../ai-chat/index.js';
import '../ai-workspace/index.js';
import './index.js';

const FRUIT = select('fruit, sold', ['Pear', 50], ['Fig', 1200.5], ['Plum', 20]);
const TOTAL = `SELECT sum(sold) FROM (${FRUIT})`;
const MONEY = { format: 'currency', currency: 'USD' };
const TILES = [
  { id: 'total', kind: 'figure', title: 'Total', query: TOTAL, spec: MONEY, width: 3, height: 1 },
  {
    id: 'bars',
    kind: 'chart',
    title: 'Bars',
    query: FRUIT,
    spec: { type: 'column' },
    width: 5,
    height: 3,
  },
  { id: 'rows', kind: 'grid', title: 'Rows', query: `${FRUIT} LIMIT 9`, width: 4, height: 3 },
];

async function show(tiles = TILES) {
  const dashboard = mount('<ai-dashboard></ai-dashboard>');
  const changes = [];
  dashboard.addEventListener('ai-state-change', ({ detail }) => changes.push(detail));
  dashboard.database = database;
  dashboard.restoreState({ tiles });
  await dashboard.whenIdle();
  return { dashboard, changes };
}

const one = (root, selector) => queryDeep(root, selector)[0];
const named = (root, name) => one(root, `[aria-label="${name}"]`);
const idsOf = (dashboard) => dashboard.getState().tiles.map(({ id }) => id);
const boxOf = (dashboard, id) => one(dashboard, `[data-id=${id}]`).getBoundingClientRect();

function middleOf(element, [right, down] = [0, 0]) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2 + right), Math.round(y + height / 2 + down)];
}

async function pressKeys(dashboard, ...keys) {
  for (const press of keys) {
    await sendKeys({ press });
    await dashboard.whenIdle();
  }
}

async function drag(handle, position, beforeRelease?) {
  await sendMouse({ type: 'move', position: middleOf(handle) });
  await sendMouse({ type: 'down' });
  await sendMouse({ type: 'move', position });
  await beforeRelease?.();
  await sendMouse({ type: 'up' });
}

/** A model that makes these calls, and then says that it is done. */
const calling = (...calls) => ({
  requests: [],
  async *stream(request) {
    this.requests.push(request);
    const isAnswered = request.messages.at(-1).role === 'tool';
    if (isAnswered) yield { type: 'text', text: 'Done.' };
    for (const [index, [name, args]] of isAnswered ? [] : calls.entries()) {
      yield { type: 'tool-call', call: { id: `c${index}`, name, arguments: JSON.stringify(args) } };
    }
    yield { type: 'finish', reason: isAnswered ? 'stop' : 'tool-calls' };
  },
});

describe('<ai-dashboard>', () => {
  afterEach(() => resetMouse());

  it('says so while it has no tiles', async () => {
    const dashboard = mount('<ai-dashboard></ai-dashboard>');
    await dashboard.whenIdle();
    assert.include(textOf(part(dashboard, 'placeholder')), 'No tiles yet');
    assert.isNull(dashboard.getState());
  });

  it('shows a figure, a chart and a grid from one JSON value', async () => {
    const { dashboard, changes } = await show();
    assert.equal(textOf(one(dashboard, '[part=figure]')), '$1,270.50');
    assert.deepEqual(drawn(one(dashboard, 'ai-chart'), 'y'), [[50, 1200.5, 20]]);
    assert.equal(one(dashboard, 'ai-grid').rowCount, 3);
    assert.deepEqual([dashboard.getState(), changes], [{ tiles: TILES }, []]);
    await assertAccessible(dashboard);
  });

  it('names a grid after its tile, and shows that name once', async () => {
    const { dashboard } = await show();
    const grid = one(dashboard, 'ai-grid');
    assert.equal(part(grid, 'table').ariaLabel, 'Rows');
    assert.isFalse(part(grid, 'title').checkVisibility());
  });

  it('keeps a failure inside its tile', async () => {
    const { dashboard } = await show([{ ...TILES[0], query: 'SELECT 1 FROM gone' }, TILES[1]]);
    assert.include(textOf(one(dashboard, '[role=alert]')), 'gone');
    assert.include(dashboard.error.message, 'gone');
    assert.lengthOf(drawn(one(dashboard, 'ai-chart'), 'y')[0], 3);
  });

  it('refuses a bad restored state, and keeps its tiles', async () => {
    const { dashboard } = await show();
    dashboard.restoreState({ tiles: [{ ...TILES[0], width: '1; color: red' }] });
    await dashboard.whenIdle();
    assert.match(textOf(part(dashboard, 'placeholder')), /tiles\[0\].width must be a whole number/);
    dashboard.restoreState({ tiles: [{ ...TILES[2], grid: { sort: 'name' } }] });
    await dashboard.whenIdle();
    assert.match(dashboard.error.message, /sort must be an array/);
    assert.deepEqual(dashboard.getState(), { tiles: TILES });
  });

  it('moves and resizes a tile by keyboard, and keeps the focus', async () => {
    const { dashboard, changes } = await show();
    named(dashboard, 'Move Bars').focus();
    await pressKeys(dashboard, 'ArrowRight');
    assert.deepEqual(idsOf(dashboard), ['total', 'rows', 'bars']);
    await pressKeys(dashboard, 'ArrowLeft', 'ArrowUp', 'ArrowUp');
    assert.deepEqual(idsOf(dashboard), ['bars', 'total', 'rows']);
    assert.include(textOf(dashboard.shadowRoot), 'Bars is now tile 1 of 3');

    const before = boxOf(dashboard, 'bars');
    named(dashboard, 'Resize Bars').focus();
    await pressKeys(dashboard, 'ArrowRight', 'ArrowUp', 'ArrowUp');
    assert.include(dashboard.getState().tiles[0], { width: 6, height: 2 });
    assert.isAbove(boxOf(dashboard, 'bars').width, before.width);
    assert.isBelow(boxOf(dashboard, 'bars').height, before.height);
    assert.deepEqual(
      changes.map(({ source }) => source),
      Array(5).fill('user'),
    );
  });

  it('removes a tile by keyboard, and takes that back', async () => {
    const { dashboard } = await show();
    named(dashboard, 'Remove Bars').focus();
    await pressKeys(dashboard, 'Enter');
    assert.deepEqual(idsOf(dashboard), ['total', 'rows']);
    await pressKeys(dashboard, 'Enter');
    assert.deepEqual(dashboard.getState(), { tiles: TILES });
  });

  it('makes one change of a whole drag, and none if it is cancelled', async () => {
    const { dashboard, changes } = await show();
    const target = () => middleOf(one(dashboard, 'ai-chart'));
    await drag(named(dashboard, 'Move Total'), target(), () => sendKeys({ press: 'Escape' }));
    await dashboard.whenIdle();
    assert.isEmpty(changes);
    await drag(named(dashboard, 'Move Total'), target());
    await dashboard.whenIdle();
    assert.deepEqual(idsOf(dashboard), ['bars', 'total', 'rows']);

    const corner = named(dashboard, 'Resize Total');
    await drag(corner, middleOf(corner, [-dashboard.clientWidth / 12, 110]));
    await dashboard.whenIdle();
    assert.include(dashboard.getState().tiles[1], { width: 2, height: 2 });
    assert.lengthOf(changes, 2);
  });

  it('scrolls to a tile that the model adds, and to no other', async () => {
    const tall = { ...TILES[0], width: 12, height: 8 };
    const { dashboard } = await show([tall]);
    const add = async (id, source) => {
      const tiles = [...dashboard.getState().tiles, { ...TILES[0], id }];
      dashboard.restoreState({ tiles }, { source });
      await dashboard.whenIdle();
      return boxOf(dashboard, id).bottom <= innerHeight;
    };
    assert.isFalse(await add('theirs', 'remote'));
    assert.isTrue(await add('mine', 'model'));
  });

  it('stacks its tiles at phone width', async () => {
    const { dashboard } = await show();
    dashboard.style.width = '360px';
    await dashboard.whenIdle();
    const [bars, rows] = [boxOf(dashboard, 'bars'), boxOf(dashboard, 'rows')];
    assert.deepEqual([bars.width, rows.width], [360, 360]);
    assert.isAbove(rows.top, bars.bottom);
  });

  it("holds a person's sort and chart type in its own state", async () => {
    const { dashboard, changes } = await show();
    queryDeep(dashboard, '[role=columnheader]').at(-1).click();
    await dashboard.whenIdle();
    Object.assign(one(dashboard, 'select'), { value: 'pie' }).dispatchEvent(new Event('change'));
    await dashboard.whenIdle();
    const state = dashboard.getState();
    assert.deepEqual(
      changes.map((change) => change.state.tiles.length),
      [3, 3],
    );
    assert.equal(state.tiles[1].spec.type, 'pie');

    const { dashboard: copy } = await show(state.tiles);
    assert.deepEqual(await one(copy, 'ai-grid').getRows(0, 1), [['Plum', 20]]);
    dashboard.restoreState({ tiles: TILES });
    await dashboard.whenIdle();
    assert.deepEqual(await one(dashboard, 'ai-grid').getRows(0, 1), [['Pear', 50]]);
  });

  it('says which tile a clicked mark is in', async () => {
    const { dashboard } = await show();
    const chart = one(dashboard, 'ai-chart');
    const { row, tile } = await clickAt(chart, centreOf(chart, 0, 1), dashboard);
    assert.deepEqual([row, tile], [{ fruit: 'Fig', sold: 1200.5 }, 'bars']);
  });

  it('cannot be arranged while it is disabled', async () => {
    const { dashboard } = await show();
    dashboard.disabled = true;
    await dashboard.whenIdle();
    assert.isEmpty(queryDeep(dashboard, '.tile > .resize, .tools, select'));
  });

  it('is the only view that its chat sees, runs each query once, and is undone whole', async () => {
    const workspace = mount(
      '<ai-workspace><ai-chat></ai-chat><ai-dashboard></ai-dashboard></ai-workspace>',
    );
    const [chat, dashboard] = workspace.children;
    const opened = [];
    workspace.database = {
      getSchema: () => '',
      executeQuery: (sql) => database.executeQuery(sql),
      open: (sql, options) => (opened.push(sql), database.open(sql, options)),
      subscribe: (listener) => database.subscribe(listener),
    };
    chat.provider = calling(['update_dashboard', { tiles: TILES }]);
    assert.equal((await chat.prompt('A dashboard, please')).status, 'completed');
    await dashboard.whenIdle();
    assert.sameMembers(
      opened,
      TILES.map(({ query }) => query),
    );

    chat.provider = calling(['update_dashboard', { remove: ['total'], order: ['rows'] }]);
    await chat.prompt('Rows first, and no total');
    const tools = chat.provider.requests[0].tools.map(({ name }) => name);
    assert.sameMembers(tools, ['get_database_schema', 'get_dashboard_state', 'update_dashboard']);
    assert.deepEqual(idsOf(dashboard), ['rows', 'bars']);
    await chat.undo();
    assert.deepEqual(idsOf(dashboard), ['total', 'bars', 'rows']);
    await chat.undo();
    await dashboard.whenIdle();
    assert.isEmpty(queryDeep(dashboard, '.tile'));
  });
});
