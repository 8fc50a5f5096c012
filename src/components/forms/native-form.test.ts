import { assert } from 'chai';
import { mount, until } from '../../../test/support/dom.js';
import { setStrings } from '../language/string-table.js';
import { Binder } from './binder.js';
import { bound, enter, messageOf, press, type } from './forms.fixture.js';

describe('a binder in a native form', () => {
  it('does not send while a control that it does not bind is invalid', async () => {
    const markup = '<input name="a"><input name="terms" type="checkbox" required>';
    const { binder, at } = bound(markup, { exclude: ['terms'] });
    const refused = await binder.submitTo(() => assert.fail('It was sent.'));
    assert.deepEqual([refused.error, refused.issues[0].path], [undefined, 'terms']);
    assert.isTrue(at.terms.matches(':focus'));
    at.terms.click();
    assert.isTrue((await binder.submitTo(() => {})).ok);
  });

  it('leaves those controls unchecked if the page itself says novalidate', async () => {
    const form = mount('<form novalidate><input name="a"><input required></form>');
    const binder = new Binder();
    binder.bindAll(form);
    assert.isTrue((await binder.submitTo(() => {})).ok);
  });

  it('holds back an invalid form whose submit event the page stops', async () => {
    const { binder, form, at } = bound('<input name="a" pattern="ok">');
    const dialog = form.parentElement.appendChild(document.createElement('dialog'));
    form.method = 'dialog';
    form.addEventListener('submit', (event) => event.stopPropagation());
    dialog.append(form);
    dialog.show();
    await type(at.a, 'bad');
    await press('Enter');
    await until(() => binder.invalid);
    assert.isTrue(dialog.open);
    await type(at.a, 'ok');
    await press('Enter');
    await until(() => !dialog.open);
  });

  it('resets the controls that it does not bind, unless the page cancels the reset', () => {
    const form = mount(`<form><input name="a"><input id="b" value="x"><input id="c" type="checkbox">
      <select id="d"><option>1<option selected>2</select></form>`);
    const { a, b, c, d } = form.elements;
    form.addEventListener('reset', (event) => event.preventDefault(), { once: true });
    const binder = new Binder({ value: { a: 'saved' } });
    binder.bindAll(form);
    binder.set('a', 'new');
    [b.value, c.checked, d.value] = ['y', true, '1'];
    form.reset();
    assert.deepEqual([a.value, b.value, c.checked, d.value], ['new', 'y', true, '1']);
    form.reset();
    assert.deepEqual([a.value, b.value, c.checked, d.value], ['saved', 'x', false, '2']);
  });

  it('binds a list beside its hidden twin, and refuses text fields that share a list', () => {
    const { binder } = bound(`<input type="hidden" name="tags[]">
      <select name="tags[]" multiple><option selected>a<option>b</select>`);
    assert.deepEqual(binder.value, { tags: ['a'] });
    const phones = '<input name="phones[]"><input name="phones[]">';
    assert.throws(() => bound(phones), 'as in "phones[0]"');
  });

  it("words an empty or short field's error in the page's language", async () => {
    setStrings('fi', { binder: { required: 'Pakollinen.', tooShort: (least) => `≥ ${least}` } });
    const { binder, at } = bound('<p lang="fi"><input name="a" required minlength="3"></p>');
    await binder.validate();
    await until(() => messageOf(at.a) === 'Pakollinen.');
    await enter(at.a, 'x');
    await until(() => messageOf(at.a) === '≥ 3');
  });
});
