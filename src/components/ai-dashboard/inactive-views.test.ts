import { assert } from 'chai';
import { mount, nextFrame, queryDeep, until } from '../../../test/support/dom.js';
import { call, say, scriptedModel } from '../../../test/support/scripted-model.js';
import { database } from '../ai-chart/chart.fixture.js';
import '../ai-chart/index.js';
import '../ai-chat/index.js';
import '../ai-grid/index.js';
import '../ai-workspace/index.js';
import './index.js';

const sold = (count) => `SELECT 'Fig' AS fruit, ${count} AS sold`;
const chart = (query) => ({ query, spec: { type: 'column', x: 'fruit', y: 'sold' } });
const tile = (kind, query) => ({ id: kind, kind, query, width: 4, height: 2 });

/** Each state is also what the view's tool takes. */
const VIEWS = {
  'ai-grid': { tool: 'update_grid_data', stateOf: (query) => ({ query }) },
  'ai-chart': { tool: 'update_chart', stateOf: chart },
  'ai-dashboard': {
    tool: 'update_dashboard',
    stateOf: (query) => ({
      // Equal queries would share one run.
      tiles: [
        { ...tile('figure', `${query} LIMIT 1`), spec: {} },
        tile('grid', `${query} LIMIT 2`),
        { ...tile('chart', query), ...chart(query) },
      ],
    }),
  },
};

const HIDING = {
  'display: none': (box, isHidden) => (box.hidden = isHidden),
  'a closed <details>': (box, isHidden) => (box.open = !isHidden),
};

for (const [tag, { tool, stateOf }] of Object.entries(VIEWS)) {
  async function show() {
    const workspace = mount(
      `<ai-workspace><details open><${tag}></${tag}></details><ai-chat></ai-chat></ai-workspace>`,
    );
    const opened = [];
    workspace.database = {
      getSchema: () => '',
      executeQuery: (sql) => database.executeQuery(sql),
      open: (sql, options) => (opened.push(sql), database.open(sql, options)),
      subscribe: (listener) => database.subscribe(listener),
    };
    const [box, chat] = workspace.children;
    const view = box.firstElementChild;
    view.restoreState(stateOf(sold(1)));
    await workspace.whenIdle();
    assert.isNull(view.error);
    opened.length = 0;
    return { workspace, box, chat, view, opened };
  }

  async function update(chat, query) {
    chat.provider = scriptedModel(call(tool, stateOf(query)), say('Done.'));
    const { status } = await chat.prompt('Change it.');
    return { status, output: chat.provider.results.at(-1).output };
  }

  describe(`an inactive <${tag}>`, () => {
    it('takes no change from the model or a person in a disabled workspace', async () => {
      const { workspace, chat, view } = await show();
      const controls = () => queryDeep(view, 'input:enabled, select:enabled, .tools');
      assert.isNotEmpty(controls());
      workspace.disabled = true;
      const { status, output } = await update(chat, sold(2));
      assert.equal(status, 'failed');
      assert.include(output, 'it is disabled');
      assert.deepEqual(view.getState(), stateOf(sold(1)));
      await view.whenIdle();
      assert.isEmpty(controls());

      workspace.disabled = false;
      assert.equal((await update(chat, sold(2))).status, 'completed');
      await view.whenIdle();
      assert.isNotEmpty(controls());
    });

    it('tells the model that it is off the page, and works again once it is back', async () => {
      const { box, chat, view } = await show();
      await update(chat, sold(2));
      view.remove();
      assert.include((await update(chat, sold(3))).output, 'it is not on the page');
      assert.deepEqual(view.getState(), stateOf(sold(2)));
      box.append(view);
      assert.equal((await update(chat, sold(3))).status, 'completed');
      assert.deepEqual(view.getState(), stateOf(sold(3)));
    });

    for (const [way, hide] of Object.entries(HIDING)) {
      it(`runs no query under ${way}, and catches up once`, async () => {
        const { box, view, opened } = await show();
        hide(box, true);
        for (const count of [2, 3]) {
          view.restoreState(stateOf(sold(count)));
          await database.load([{ count }], { table: 'changes' });
          await view.whenIdle();
          await nextFrame();
        }
        assert.deepEqual(view.getState(), stateOf(sold(3)));
        assert.isEmpty(opened);

        // `whenIdle()` would wake the view, which must notice by itself.
        hide(box, false);
        const state = view.getState();
        const queries = (state.tiles ?? [state]).map(({ query }) => query);
        await until(() => opened.length >= queries.length);
        await view.whenIdle();
        assert.sameMembers(opened, queries);
      });
    }
  });
}
