import { sendKeys } from '@web/test-runner-commands';
import { mount } from '../../../test/support/dom.js';
import { Binder } from './binder.js';

export const press = (key) => sendKeys({ press: key });

/** Replaces a control's text with real key presses, and stays in it. */
export async function type(input, text) {
  input.focus();
  input.select();
  await (text ? sendKeys({ type: text }) : press('Backspace'));
}

/** Types, and then leaves the control. */
export async function enter(input, text) {
  await type(input, text);
  await press('Tab');
}

export function bound(markup, options?, bindings?) {
  const form = mount(`<form>${markup}<button>Send</button></form>`);
  const binder = new Binder(options);
  binder.bindAll(form, bindings);
  return { form, binder, at: form.elements };
}

/** The text of whatever describes a control. */
export const messageOf = (input) =>
  (input.getAttribute('aria-describedby') ?? '')
    .split(' ')
    .map((id) => input.getRootNode().getElementById(id)?.textContent ?? '')
    .join(' ');

/** A form-associated element whose value is a number of stars. It wants at least two. */
class StarRating extends HTMLElement {
  static formAssociated = true;
  #internals = this.attachInternals();
  #value = 0;

  get value() {
    return this.#value;
  }
  set value(stars) {
    this.#value = stars ?? 0;
    this.#internals.setFormValue(String(this.#value));
    this.#internals.setValidity({ rangeUnderflow: stars === 1 }, 'Give two stars or more.');
  }
  get validationMessage() {
    return this.#internals.validationMessage;
  }
  choose(stars) {
    this.value = stars;
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }
}
customElements.define('star-rating', StarRating);
