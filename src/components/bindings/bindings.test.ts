import { SignalWatcher } from '@lit-labs/signals';
import { assert } from 'chai';
import { html, LitElement } from 'lit';
import { mount, nextFrame, until } from '../../../test/support/dom.js';
import {
  ListSignal,
  NumberSignal,
  runInTransaction,
  SharedListSignal,
  Signal,
} from '../../core/signals/index.js';
import { bind, bindChildren, elementEffect } from './index.js';

const setText = (element, value) => (element.textContent = String(value));
function field(entry) {
  const input = document.createElement('input');
  bind(input, entry, (element, value) => (element.value = value));
  return input;
}
const shown = (parent) => [...parent.children].map((child) => child.value).join('');

describe('elementEffect', () => {
  it('pauses while detached, and runs on return only if something changed', async () => {
    const element = mount('<p></p>');
    const parent = element.parentElement;
    const count = new NumberSignal();
    const seen = [];
    const dispose = elementEffect(element, () => void seen.push(count.get()));
    element.remove();
    await nextFrame();
    parent.append(element);
    await nextFrame();
    element.remove();
    count.set(1);
    count.set(2);
    assert.deepEqual(seen, [0]);
    parent.append(element);
    await nextFrame();
    dispose();
    count.set(3);
    assert.deepEqual(seen, [0, 2]);
  });

  it('lets go of its signals when an ancestor leaves a shadow tree', async () => {
    const root = mount('<div></div>').attachShadow({ mode: 'closed' });
    const element = root
      .appendChild(document.createElement('p'))
      .appendChild(document.createElement('b'));
    const state = new Signal.State(1);
    bind(element, state, setText);
    assert.isTrue(Signal.subtle.hasSinks(state));
    root.replaceChildren();
    await nextFrame();
    assert.isFalse(Signal.subtle.hasSinks(state));
  });

  it('notices an element that is put into an unknown shadow tree later', async () => {
    const root = mount('<div></div>').attachShadow({ mode: 'open' });
    const element = document.createElement('p');
    const count = new NumberSignal();
    bind(element, count, setText);
    await nextFrame();
    count.set(1);
    root.append(element);
    await until(() => element.textContent === '1');
  });

  it('follows a write made right after attaching', () => {
    const element = document.createElement('p');
    const count = new NumberSignal();
    bind(element, count, setText);
    mount('<div></div>').append(element);
    count.set(1);
    assert.equal(element.textContent, '1');
  });
});

describe('bindChildren', () => {
  it('keeps identity and focus through any reordering', () => {
    const parent = mount('<div>\n</div>');
    const list = new ListSignal([...'abcde']);
    bindChildren(parent, list, field);
    const inputs = new Set(parent.children);
    const focused = parent.children[1];
    focused.focus();

    for (let step = 0; step < 200; step++) {
      runInTransaction(() => {
        for (let move = 0; move <= step % 3; move++) {
          list.moveTo(list.peek()[(step * 7 + move) % 5], (step * step + (step >> 2) + move) % 5);
        }
      });
      assert.equal(
        shown(parent),
        list
          .peek()
          .map((entry) => entry.peek())
          .join(''),
      );
      assert.isTrue(document.activeElement === focused);
    }
    assert.isTrue([...parent.children].every((child) => inputs.has(child)));
  });

  it('follows a shared list and its entries', () => {
    const parent = mount('<div></div>');
    const list = new SharedListSignal();
    bindChildren(parent, list, field);
    const [a, b] = list.insertAll([...'abc']).signals;
    list.remove(a);
    b.set('B');
    assert.equal(shown(parent), 'Bc');
  });

  it('refuses foreign children and a second binding', () => {
    assert.throws(
      () => bindChildren(mount('<div>text</div>'), new ListSignal(), field),
      /did not make/,
    );
    const parent = mount('<div></div>');
    bindChildren(parent, new ListSignal(), field);
    assert.throws(() => bindChildren(parent, new ListSignal(), field), /bound already/);
  });
});

it('re-renders a SignalWatcher for local and shared signals', async () => {
  const [count, list] = [new NumberSignal(), new SharedListSignal()];
  class Watching extends SignalWatcher(LitElement) {
    render() {
      return html`${count.get()}:${list.get().map((entry) => entry.get())}`;
    }
  }
  customElements.define('test-watching', Watching);
  const element = mount('<test-watching></test-watching>');
  await element.updateComplete;
  count.set(1);
  await element.updateComplete;
  list.insertLast('a');
  await element.updateComplete;
  assert.equal(element.shadowRoot.textContent, '1:a');
});
