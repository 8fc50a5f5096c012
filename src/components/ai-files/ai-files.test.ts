import { assert } from 'chai';
import { assertAccessible, mount, nextEvent } from '../../../test/support/dom.js';
import { row, workbook } from '../../worker/import/excel/workbook.fixture.js';
import { SqlDatabase } from '../../worker/sql-database.js';
import '../ai-workspace/index.js';
import './index.js';

const file = (name, content = 'a\n1') => new File([content], name);
const DOUBTFUL = 'day,n\n01.02.2025,1\n03.04.2025,2';

describe('<ai-files>', () => {
  let workspace;
  let element;
  const parts = (name) => [...element.shadowRoot.querySelectorAll(`[part="${name}"]`)];
  const texts = (name) => parts(name).map((part) => part.textContent.replace(/\s+/g, ' ').trim());
  const tableNames = () =>
    parts('table')
      .map((part) => part.querySelector('strong').textContent)
      .sort();
  const rows = async (sql) => (await element.database.query(sql)).rows;

  function transfer(files) {
    const data = new DataTransfer();
    for (const it of files) data.items.add(it);
    return data;
  }

  function drop(...files) {
    const init = { dataTransfer: transfer(files), bubbles: true, composed: true, cancelable: true };
    parts('drop-zone')[0].dispatchEvent(new DragEvent('drop', init));
    return element.whenIdle();
  }

  function paste(text, target = document.body) {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    target.dispatchEvent(Object.assign(new Event('paste', { bubbles: true }), { clipboardData }));
    return element.whenIdle();
  }

  function click(label) {
    const buttons = [...element.shadowRoot.querySelectorAll('button')];
    const button = buttons.find((it) => (it.ariaLabel ?? it.textContent.trim()) === label);
    button.focus();
    button.click();
    return element.whenIdle();
  }

  beforeEach(async () => {
    workspace = mount(
      '<ai-workspace><ai-files></ai-files><input aria-label="Other"></ai-workspace>',
    );
    element = workspace.firstElementChild;
    await element.whenIdle();
  });
  afterEach(() => workspace.database.close());

  it('lists a dropped file with its rows, types and notes', async () => {
    await assertAccessible(element);
    const loaded = nextEvent(workspace, 'ai-load');
    await drop(file('<b>sales.csv', DOUBTFUL));
    assert.equal((await loaded).detail.tables[0].table, '<b>sales');
    assert.match(texts('table')[0], /^<b>sales 2 rows · 2 columns · 1 note/);
    assert.deepEqual(texts('column'), ['day date', 'n whole number']);
    assert.include(texts('note')[0], 'day first');
    await assertAccessible(element);
  });

  it('takes picked files', async () => {
    const input = element.shadowRoot.querySelector('input');
    input.files = transfer([file('a.csv'), file('b.csv')]).files;
    input.dispatchEvent(new Event('change'));
    await element.whenIdle();
    assert.deepEqual(tableNames(), ['a', 'b']);
  });

  it('takes what is pasted while it has focus, and nothing else', async () => {
    const other = workspace.querySelector('input');
    other.focus();
    await paste('a\tb\n1\t2', other);
    assert.isEmpty(tableNames());
    parts('choose')[0].focus();
    await paste('a\tb\n1\t2');
    await paste('a\tb\n3\t4');
    assert.deepEqual(await rows('SELECT * FROM pasted UNION ALL SELECT * FROM pasted_2'), [
      [1, 2],
      [3, 4],
    ]);
  });

  it('keeps files with the same stem apart, and replaces a file that comes again', async () => {
    await drop(file('sales.csv'), file('Sales.json', '[{"a":2}]'));
    await drop(file('sales.csv', 'a\n3'));
    assert.deepEqual(tableNames(), ['Sales_2', 'sales']);
    assert.deepEqual(await rows('SELECT * FROM sales, sales_2'), [[3, 2]]);
  });

  it('flips a guess in one click, for that table alone, and back', async () => {
    const sheet = row('day') + row('01.02.2025');
    await drop(file('book.xlsx', workbook({ One: sheet, Two: row('other') + row(1) })));
    await element.database.run('UPDATE Two SET other = 2');
    await click('Read month first');
    assert.deepEqual(await rows('SELECT * FROM One, Two'), [['2025-01-02', 2]]);
    assert.equal(element.shadowRoot.activeElement.localName, 'summary');
    await click('Undo my choices');
    assert.deepEqual(await rows('SELECT * FROM One'), [['2025-02-01']]);
  });

  it('lists and flips tables that the page loaded, and follows its writes', async () => {
    await workspace.load(`data:,${encodeURIComponent(DOUBTFUL)}`, { table: 't' });
    await element.whenIdle();
    await click('Read month first');
    await element.database.run("DELETE FROM t WHERE day = '2025-01-02'");
    await element.whenIdle();
    assert.match(texts('table')[0], /^t 1 row /);
  });

  it('removes a table', async () => {
    await drop(file('a.csv'), file('b.csv'));
    await click('Remove a');
    assert.deepEqual(tableNames(), ['b']);
    assert.lengthOf(await element.database.tables(), 1);
  });

  it('shows why one file failed, and loads the others', async () => {
    const errors = [];
    workspace.addEventListener('ai-error', ({ detail }) => errors.push(detail.error));
    await drop(file('empty.csv', ''), file('good.csv'));
    assert.match(texts('error')[0], /empty\.csv.*0 bytes/);
    assert.deepEqual([tableNames(), errors], [['good'], [element.error]]);
    await assertAccessible(element);
    await click('Dismiss');
    assert.isNull(element.error);
  });

  it('shows progress, and cancels without an error', async () => {
    void drop(file('large.csv', `a\n${'1\n'.repeat(1e6)}`));
    await element.updateComplete;
    assert.exists(parts('progress')[0].querySelector('progress'));
    await click('Cancel loading large.csv');
    assert.deepEqual([parts('progress'), tableNames(), element.error], [[], [], null]);
  });

  it('takes nothing while its workspace is disabled', async () => {
    workspace.disabled = true;
    await drop(file('a.csv'));
    assert.deepEqual([tableNames(), parts('choose')[0].disabled], [[], true]);
  });

  it('works alone, given a database', async () => {
    element = mount('<ai-files compact></ai-files>');
    await element.whenIdle();
    await drop(file('a.csv'));
    assert.include(element.error.message, 'set its database');
    element.database = new SqlDatabase();
    const loaded = nextEvent(element, 'ai-load');
    await drop(file('a.csv'));
    await loaded;
    assert.deepEqual(tableNames(), ['a']);
    assert.isFalse(parts('table')[0].querySelector('details').open);
    await element.database.close();
  });
});
