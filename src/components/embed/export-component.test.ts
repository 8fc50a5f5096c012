import { assert } from 'chai';
import { mount, nextEvent } from '../../../test/support/dom.js';
import '../ai-workspace/index.js';
import '../ai-grid/index.js';
import { exportComponent } from './index.js';

const data = { sales: [{ region: 'EU' }, { region: 'EU' }, { region: 'US' }] };
const heard = [];
const definition = {
  properties: {
    region: { default: 'EU' },
    maxRows: { default: 10 },
    open: { default: true },
    tags: { default: [] },
    total: { default: 0, readOnly: true },
  },
  onChange: {
    async region(region, { element, set, emit }) {
      heard.push(region);
      const grid = element.shadowRoot.querySelector('ai-grid');
      await grid.whenIdle();
      set('total', grid.rowCount);
      emit('counted', grid.rowCount, { bubbles: true, cancelable: true });
    },
  },
  render: ({ html, props }) =>
    html`<ai-workspace .data=${data}>
      <ai-grid .query=${`SELECT * FROM sales WHERE region = '${props.region}'`}></ai-grid>
    </ai-workspace>`,
};
exportComponent('sales-explorer', definition);

describe('exportComponent', () => {
  it('drives a composition from attributes and properties, and reports back', async () => {
    const element = mount('<sales-explorer region="US"></sales-explorer>');
    const { detail, cancelable, composed } = await nextEvent(document, 'counted');
    assert.deepEqual([detail, cancelable, composed, element.total], [1, true, false, 1]);
    element.region = 'EU';
    await nextEvent(element, 'counted');
    assert.deepEqual([element.total, heard], [2, ['US', 'EU']]);
  });

  it('types attributes, and returns to a default of its own', () => {
    const [a, b] = [1, 2].map(() => document.createElement('sales-explorer'));
    const attributes = { 'max-rows': '3', open: 'false', tags: '["x"]', total: '9' };
    for (const pair of Object.entries(attributes)) a.setAttribute(...pair);
    assert.deepEqual([a.maxRows, a.open, a.tags, a.total], [3, false, ['x'], 0]);
    a.removeAttribute('tags');
    a.tags.push('mine');
    assert.deepEqual([a.tags, b.tags], [['mine'], []]);
    assert.throws(() => (a.total = 5), /total of <sales-explorer> is read-only/);
  });

  it('keeps a property that was set before the tag was defined', () => {
    const element = mount('<late-box size="1"></late-box>');
    Object.assign(element, { size: 2, fixed: 2 });
    const properties = { size: { default: 0 }, fixed: { default: 0, readOnly: true } };
    exportComponent('late-box', { properties, render: () => '' });
    assert.deepEqual([element.size, element.fixed], [2, 0]);
    element.setAttribute('size', '3');
    assert.equal(element.size, 3);
  });
});
