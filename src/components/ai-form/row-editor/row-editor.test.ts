import { assert } from 'chai';
import {
  assertAccessible,
  mount,
  nextEvent,
  queryDeep,
  until,
} from '../../../../test/support/dom.js';
import { SqlDatabase } from '../../../worker/sql-database.js';
import '../../ai-workspace/index.js';
import '../../ai-grid/index.js';
import { Binder } from '../../forms/binder.js';
import { enter, messageOf, press, type } from '../../forms/forms.fixture.js';
import { buttonOf, driver } from '../ai-form.fixture.js';
import { sendMouse } from '@web/test-runner-commands';

const FIELDS = `<input name="id" aria-label="Id"><input name="full name" aria-label="Name" required>
  <input name="pay" aria-label="Pay"><input name="active" type="checkbox" aria-label="Active">
  <input name="seen" type="datetime-local" aria-label="Seen">
  <input name="rate" type="number" aria-label="Rate"><select name="team" aria-label="Team"><option>Red<option>Blue</select>
  <input name="photo" type="file" aria-label="Photo">`;

const opened = [];
afterEach(() => opened.splice(0).forEach((database) => database.close()));

async function editor({
  query = 'SELECT id, "full name" FROM staff',
  key = 'id',
  expose = undefined,
} = {}) {
  const database = new SqlDatabase({ expose });
  opened.push(database);
  await database.run(
    `CREATE TABLE staff (id INTEGER, "full name" TEXT, pay INTEGER, active BOOLEAN,
      seen DATETIME, team TEXT, rate REAL, photo BLOB)`,
  );
  await database.run(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 500)
    INSERT INTO staff SELECT i, 'Person ' || i, i * 1000 + 7, 1, '2024-01-02 03:04:05', 'Green', 9.5, NULL FROM n`);
  const workspace =
    mount(`<ai-workspace><ai-form table="staff" row-key="${key}"><form>${FIELDS}</form></ai-form>
    <ai-grid label="Staff"></ai-grid></ai-workspace>`);
  const [element, grid] = workspace.children;
  workspace.database = database;
  grid.query = query;
  const idle = async () => {
    for (const one of [element, grid, element]) await one.whenIdle();
  };
  await idle();
  const cellOf = (text) =>
    queryDeep(grid, '[role=gridcell]').find((cell) => cell.textContent.trim() === text);
  return {
    element,
    grid,
    database,
    idle,
    cellOf,
    at: element.firstElementChild.elements,
    status: () => element.shadowRoot.querySelector('[part=status]').textContent.trim(),
    stored: async (id) => (await database.run('SELECT * FROM staff WHERE id = ?', [id])).rows[0],
    async select(text) {
      const cell = await until(() => cellOf(text));
      cell.scrollIntoView({ block: 'nearest' });
      const { x, y } = cell.getBoundingClientRect();
      await sendMouse({ type: 'click', position: [Math.round(x + 9), Math.round(y + 9)] });
      await idle();
    },
    async click(text) {
      buttonOf(element, text).click();
      await idle();
    },
  };
}

describe('editing the selected row', () => {
  it("fills the form from the table's row, and saves only what changed", async () => {
    const { element, at, select, stored, status, cellOf } = await editor();
    assert.deepEqual([status(), at.pay.readOnly], ['Select a row to edit it.', true]);
    await select('Person 2');
    assert.deepEqual(
      [at.pay.value, at.active.checked, at.seen.value, at.id.readOnly],
      ['2007', true, '2024-01-02T03:04', true],
    );
    await assertAccessible(element);
    const name = `x'); DROP TABLE staff; --`;
    at.active.click();
    await enter(at.pay, '');
    await type(at['full name'], name);
    const saved = nextEvent(element, 'ai-row-change');
    await press('Enter');
    assert.deepEqual((await saved).detail, {
      action: 'save',
      table: 'staff',
      key: { id: 2 },
      values: { 'full name': name, pay: null, active: 0 },
    });
    assert.deepEqual(await stored(2), {
      id: 2,
      'full name': name,
      pay: null,
      active: 0,
      seen: '2024-01-02 03:04:05',
      team: 'Green',
      rate: 9.5,
      photo: null,
    });
    await until(() => cellOf(name));
  });

  it("keeps the grid's place and selection over a save", async () => {
    const { grid, at, select, click, cellOf, idle, status } = await editor({ query: '' });
    grid.scrollToRow(300);
    await select('Person 301');
    const { y } = cellOf('Person 301').getBoundingClientRect();
    const top = grid.getBoundingClientRect().y;
    await enter(at['full name'], 'Renamed');
    await click('Save');
    await idle();
    assert.closeTo(
      cellOf('Renamed').getBoundingClientRect().y - grid.getBoundingClientRect().y,
      y - top,
      1,
    );
    assert.deepEqual([grid.selectedCount, status()], [1, 'Saved. Editing the row with id 301.']);
  });

  it('saves nothing invalid, keeps the input, and keeps long numbers exact', async () => {
    const { element, at, select, click, stored } = await editor();
    await select('Person 1');
    await enter(at['full name'], '');
    await click('Save');
    assert.isTrue(at['full name'].matches(':focus'));
    await enter(at['full name'], 'Ann');
    await enter(at.pay, 'plenty');
    await click('Save');
    assert.deepEqual([element.error.message, at.pay.value], ['Pay must be a number.', 'plenty']);
    assert.equal((await stored(1))['full name'], 'Person 1');
    await enter(at.pay, '9007199254740993');
    await click('Save');
    assert.deepEqual([(await stored(1)).pay, element.error], [9007199254740993n, null]);
  });

  it('cancels, and deletes only once that is confirmed', async () => {
    const { grid, at, select, click, stored } = await editor();
    await select('Person 1');
    await enter(at.pay, '5');
    await click('Cancel');
    assert.deepEqual([at.pay.value, grid.selectedCount], ['', 0]);
    await select('Person 1');
    assert.equal(at.pay.value, '1007');
    await click('Delete');
    await click('Keep it');
    await click('Delete');
    assert.exists(await stored(1));
    await click('Yes, delete');
    assert.deepEqual([await stored(1), grid.rowCount, at.pay.value], [undefined, 499, '']);
  });

  it('keeps unsaved edits over a change of row, and over a write by someone else', async () => {
    const { at, select, database, idle } = await editor();
    await select('Person 1');
    await enter(at.pay, '5');
    await select('Person 2');
    assert.equal(at.pay.value, '2007');
    await select('Person 1');
    await database.run(`UPDATE staff SET team = 'Blue' WHERE id = 1`);
    await idle();
    assert.deepEqual([at.pay.value, at.team.value], ['5', 'Blue']);
  });

  it('keeps a chosen file over a change of row, and stores its bytes', async () => {
    const { at, select, click, stored } = await editor();
    await select('Person 1');
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array([1, 2, 3])], 'me.png'));
    at.photo.files = transfer.files;
    await select('Person 2');
    assert.isEmpty([...at.photo.files]);
    await select('Person 1');
    await click('Save');
    assert.deepEqual([...(await stored(1)).photo], [1, 2, 3]);
  });

  it('returns to the stored row on a reset', async () => {
    const { at, select, idle } = await editor();
    await select('Person 1');
    await enter(at.pay, '5');
    at.pay.form.reset();
    await idle();
    assert.deepEqual([at['full name'].value, at.pay.value], ['Person 1', '1007']);
  });

  it('is read-only for a result without the key, and for a key that repeats', async () => {
    const cases = [
      [{ query: 'SELECT "full name" FROM staff' }, /no column “id”/],
      [{ query: '', key: 'team' }, /More than one row/],
    ];
    for (const [options, reason] of cases) {
      const { element, at, select, status } = await editor(options);
      await select('Person 3');
      assert.match(status(), reason);
      assert.deepEqual(
        [at['full name'].value, at['full name'].readOnly, at.team.disabled],
        ['Person 3', true, true],
      );
      assert.deepEqual(
        [buttonOf(element, 'Save').disabled, buttonOf(element, 'Delete').disabled],
        [true, true],
      );
      element.parentElement.remove();
    }
  });

  it('names a key or a table that does not exist', async () => {
    const { element } = await editor({ key: 'number' });
    assert.match(element.error.message, /row-key.*"number"/);
    element.table = 'stuff';
    await element.whenIdle();
    assert.match(element.error.message, /no table "stuff"/);
  });

  it("uses a binder's validators and converters", async () => {
    const { element, at, select, click, stored } = await editor();
    const binder = new Binder();
    const converter = {
      parse: (text) => Math.round(text * 100),
      format: (cents) => (cents / 100).toFixed(2),
    };
    binder.bindAll(element.firstElementChild, {
      pay: { converter, validators: [(cents) => (cents > 9999 ? 'Too much.' : undefined)] },
    });
    await select('Person 1');
    assert.deepEqual([at.pay.value, binder.dirty], ['10.07', false]);
    await enter(at.pay, '100');
    await click('Save');
    assert.equal(messageOf(at.pay), 'Too much.');
    await enter(at.pay, '12.5');
    await click('Save');
    assert.deepEqual([(await stored(1)).pay, binder.dirty], [1250, false]);
  });

  it('lets the model fill the form, but neither write nor see what is not exposed', async () => {
    const { element, at, select, stored } = await editor({
      expose: { staff: ['id', 'full name'] },
    });
    const { fill, undo, redo, sent, orchestrator } = driver(element);
    orchestrator.modelAccess = 'rows';
    assert.match((await fill({ 'full name': 'Early' })).output, /no row that can be edited/);
    await select('Person 1');
    element.addEventListener('change', () => at.pay.form.requestSubmit());
    assert.match((await fill({ 'full name': 'Ann', id: 9 })).output, /Refused "id"/);
    assert.deepEqual([at['full name'].value, (await stored(1))['full name']], ['Ann', 'Person 1']);
    assert.notMatch(sent(), /1007|Green/);
    await undo();
    await select('Person 2');
    await redo();
    assert.equal(at['full name'].value, 'Person 2');
  });
});
