import { assert } from 'chai';
import { createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { mount, nextEvent, until } from '../../../test/support/dom.js';
import { ListSignal, ValueSignal } from '../../core/signals/index.js';
import { AiGrid, AiWorkspace, defineReactElement, useSignal } from './index.js';

function render(tree) {
  const box = mount('<div></div>');
  const root = createRoot(box);
  root.render(h(StrictMode, null, tree));
  return { box, root };
}

describe('askgrid/react', () => {
  it('passes properties and events through its wrappers', async () => {
    const loads = [];
    const onLoad = ({ detail }) => loads.push(detail.tables[0].table);
    const grid = h(AiGrid, {
      query: 'SELECT n FROM t',
      sort: [{ column: 'n', direction: 'desc' }],
    });
    const { box } = render(
      h(AiWorkspace, { data: { t: [{ n: 1 }, { n: 2 }] }, onAiLoad: onLoad }, grid),
    );
    await (await until(() => box.firstElementChild)).whenIdle();
    assert.deepEqual(await box.querySelector('ai-grid').getRows(0, 2), [[2], [1]]);
    assert.deepEqual(loads, ['t']);
  });

  it('follows signals until it unmounts', async () => {
    const [name, list] = [new ValueSignal('a'), new ListSignal()];
    let reads = 0;
    const counted = { get: () => ++reads && name.get() };
    const { box, root } = render(h(() => `${useSignal(counted)}${useSignal(list).length}`));
    await until(() => box.textContent === 'a0');
    name.set('b');
    list.insertLast(1);
    await until(() => box.textContent === 'b1');
    root.unmount();
    reads = 0;
    name.set('c');
    assert.equal(reads, 0);
  });

  it('makes a component an element, with state as a property', async () => {
    const element = mount('<click-count></click-count>');
    element.count = 5;
    defineReactElement('click-count', ({ useState, useCustomEvent }) => {
      const [count, setCount] = useState('count', 0);
      const fire = useCustomEvent('clicked', { bubbles: true, detail: 'plain' });
      return h('button', { onClick: () => (setCount((n) => n + 1), fire()) }, count);
    });
    const button = await until(() => element.querySelector('button'));
    const changes = [];
    element.addEventListener('count-changed', ({ detail }) => changes.push(detail.value));
    const clicked = nextEvent(document, 'clicked');
    button.click();
    assert.deepEqual([element.count, (await clicked).detail], [6, 'plain']);
    element.count = 9;
    element.parentElement.append(element);
    await until(() => button.textContent === '9');
    assert.deepEqual(changes, [6]);
    element.remove();
    await until(() => element.childElementCount === 0);
  });
});
