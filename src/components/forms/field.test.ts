import { assert } from 'chai';
import { html, LitElement } from 'lit';
import { mount, until } from '../../../test/support/dom.js';
import { Binder } from './binder.js';
import { field } from './field.js';
import { enter, messageOf, press } from './forms.fixture.js';

class OrderForm extends LitElement {
  binder = new Binder({ value: { size: 'M', ship: 'air', items: [{ name: 'a' }, { name: 'b' }] } });
  sent = [];

  submit(event) {
    event.preventDefault();
    this.binder.submitTo((order) => this.sent.push(order));
  }

  render() {
    const { binder } = this;
    return html`<form @submit=${this.submit}>
      <select ${field(binder, 'size')}>
        ${['S', 'M'].map((size) => html`<option>${size}</option>`)}
      </select>
      ${['sea', 'air'].map((way) => html`<input type="radio" ${field(binder, 'ship')} .value=${way} />`)}
      ${binder.value.items.map((_, at) => html`<p><input ${field(binder, `items.${at}.name`, { required: 'Name it.' })} /></p>`)}
      <button ?disabled=${!binder.dirty}>Order</button>
    </form>`;
  }
}
customElements.define('order-form', OrderForm);

async function order() {
  const element = mount('<order-form></order-form>');
  await element.updateComplete;
  const form = element.shadowRoot.querySelector('form');
  return { element, form, binder: element.binder, at: form.elements };
}

describe('field()', () => {
  it('shows the values, in controls whose options and values are rendered after it', async () => {
    const { at } = await order();
    assert.deepEqual([at.size.value, at.ship.value, at['items.1.name'].value], ['M', 'air', 'b']);
  });

  it('redraws its host, and submits by keyboard', async () => {
    const { element, form, at } = await order();
    assert.isTrue(form.querySelector('button').disabled);
    at.ship[0].click();
    await enter(at['items.1.name'], 'c');
    await press('Enter');
    await until(() => element.sent.length);
    assert.deepEqual(element.sent, [
      { size: 'M', ship: 'sea', items: [{ name: 'a' }, { name: 'c' }] },
    ]);
  });

  it('follows an array that grows and shrinks, with styled errors in a shadow root', async () => {
    const { element, binder, at } = await order();
    binder.set('items', [...binder.value.items, { name: '' }]);
    const added = await until(() => at['items.2.name']);
    await binder.validate();
    assert.equal(messageOf(added), 'Name it.');
    assert.equal(getComputedStyle(added.nextElementSibling).display, 'block');
    binder.set('items', binder.value.items.slice(1, 2));
    await until(() => !at['items.1.name']);
    assert.equal(at['items.0.name'].value, 'b');
    assert.isEmpty(await binder.validate());
    assert.notInclude(element.shadowRoot.textContent, 'Name it.');
  });

  it('unbinds while its host is detached, and binds again', async () => {
    const { element, binder, at } = await order();
    const parent = element.parentElement;
    element.remove();
    assert.isUndefined(binder.binding('size'));
    binder.set('size', 'S');
    parent.append(element);
    assert.deepEqual([at.size.value, at.ship.value], ['S', 'air']);
  });
});
