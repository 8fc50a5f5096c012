import { assert } from 'chai';
import { nextEvent, until } from '../../../test/support/dom.js';
import { bound, enter, messageOf, press, type } from './forms.fixture.js';

const refusal = (...issues) => Promise.reject(Object.assign(new Error('Refused.'), { issues }));

describe('submitTo', () => {
  it('never sends an invalid form, and focuses its first error', async () => {
    const { binder, form, at } = bound('<input name="a"><input name="c" required>');
    form.insertAdjacentHTML('afterbegin', '<input name="b" required>');
    binder.bindAll(form);
    const outcome = await binder.submitTo(() => assert.fail('It was sent.'));
    assert.deepEqual([outcome.ok, outcome.error, outcome.issues.length], [false, undefined, 2]);
    assert.isTrue(at.b.matches(':focus'));
  });

  it('does not send what became invalid during a slow check', async () => {
    let finish;
    const slow = () => new Promise((resolve) => (finish = resolve));
    const { binder, at } = bound(
      '<input name="a" value="x"><input name="b" value="1" pattern="\\d">',
      {},
      { a: { validators: [slow] } },
    );
    const outcome = binder.submitTo(() => assert.fail('It was sent.'));
    await until(() => finish);
    await type(at.b, 'z');
    finish();
    assert.deepEqual(
      (await outcome).issues.map(({ path }) => path),
      ['b'],
    );
  });

  it('is submitting meanwhile, sends once, and keeps later typing dirty', async () => {
    const { binder, at } = bound('<input name="a"><input name="b">');
    await enter(at.a, 'x');
    const sent = [];
    const send = (value) => new Promise((resolve) => sent.push({ value, resolve }));
    const outcomes = [binder.submitTo(send), binder.submitTo(send)];
    assert.isTrue(binder.submitting);
    await until(() => sent.length);
    await enter(at.b, 'y');
    sent[0].resolve(42);
    assert.deepEqual(await outcomes[1], { ok: true, result: 42 });
    assert.deepEqual(
      sent.map(({ value }) => value),
      [{ a: 'x', b: '' }],
    );
    assert.deepEqual(
      [binder.submitting, binder.binding('a').dirty, binder.dirty],
      [false, false, true],
    );
  });

  it("puts a server's errors on their fields until each is edited", async () => {
    const { binder, form, at } = bound('<input name="mail"><input name="items.1.qty">', {
      value: { mail: '', items: [{ qty: 1 }, { qty: 2 }] },
    });
    await enter(at.mail, 'a');
    await binder.submitTo(() =>
      refusal(
        { path: ['items', 1, { key: 'qty' }], message: 'Sold out.' },
        { path: ['mail'], message: 'Taken.' },
        { path: ['coupon'], message: 'Expired.' },
        { message: 'Closed.' },
      ),
    );
    assert.isTrue(at.mail.matches(':focus'));
    await press('Tab');
    assert.deepEqual([messageOf(at.mail), messageOf(at['items.1.qty'])], ['Taken.', 'Sold out.']);
    assert.equal(form.querySelector('.ai-form-error').textContent, 'Expired.\nClosed.');
    await type(at.mail, 'b');
    assert.deepEqual([messageOf(at.mail), messageOf(at['items.1.qty'])], ['', 'Sold out.']);
    assert.isTrue((await binder.submitTo(() => {})).ok);
  });

  it('stays dirty, with its values, after a failure, and shows why', async () => {
    const { binder, at } = bound('<input name="a">');
    await enter(at.a, 'x');
    const { error } = await binder.submitTo(() => Promise.reject(new Error('No <b>network</b>.')));
    assert.deepEqual([binder.dirty, at.a.value, error.message], [true, 'x', 'No <b>network</b>.']);
    assert.equal(document.activeElement.textContent, 'No <b>network</b>.');
  });

  it('leaves a record alone that was read while an earlier one was being sent', async () => {
    const { binder } = bound('<input name="a">');
    await binder.submitTo(() => {
      binder.read({ a: 'next' });
      return refusal({ path: ['a'], message: 'Late.' });
    });
    assert.deepEqual([binder.invalid, binder.baseline], [false, { a: 'next' }]);
  });
});

describe('a bound form that the browser submits', () => {
  it('goes to its action only once it is valid', async () => {
    const { binder, form, at } = bound(
      '<input name="a">',
      {},
      { a: { validators: [async (text) => (text === 'ok' ? undefined : 'No.')] } },
    );
    const dialog = form.parentElement.appendChild(document.createElement('dialog'));
    form.method = 'dialog';
    dialog.append(form);
    dialog.show();
    await type(at.a, 'bad');
    await press('Enter');
    await until(() => binder.invalid);
    assert.isTrue(dialog.open);
    const closed = nextEvent(dialog, 'close');
    await type(at.a, 'ok');
    await press('Enter');
    await closed;
  });
});

describe('a file field', () => {
  const picture = (name) =>
    new File(['<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'], name, {
      type: 'image/svg+xml',
    });

  function choose(input, ...files) {
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    input.files = transfer.files;
    input.dispatchEvent(new Event('change'));
  }

  it('previews a picture, and hands the file over on submit', async () => {
    const { binder, form, at } = bound(
      '<input name="avatar" type="file" accept="image/*" required>',
    );
    const file = picture('me.svg');
    choose(at.avatar, file);
    await until(() => form.querySelector('.ai-file-preview img')?.naturalWidth === 9);
    assert.strictEqual((await binder.submitTo(({ avatar }) => avatar)).result, file);
    form.querySelector('.ai-file-preview button').click();
    await until(() => binder.invalid);
    assert.deepEqual(
      [binder.value.avatar, at.avatar.files.length, form.querySelectorAll('img').length],
      [undefined, 0, 0],
    );
  });

  it('refuses a wrong type or size, and lets the refused file be removed', async () => {
    const { binder, form, at } = bound(
      '<input name="a" type="file" multiple accept=".svg, text/csv" data-max-size="2000">',
    );
    choose(at.a, picture('A.SVG'), new File(['x'], 'b.exe'));
    await until(() => messageOf(at.a).startsWith('b.exe is not an allowed type'));
    choose(at.a, new File(['x'.repeat(2001)], 'c.csv', { type: 'text/csv' }));
    await until(() => messageOf(at.a) === 'c.csv is larger than 2 kB.');
    assert.isFalse((await binder.submitTo(() => {})).ok);
    (await until(() => form.querySelector('.ai-file-preview button'))).click();
    await until(() => !binder.invalid);
  });

  it('shows a saved picture, which satisfies required', async () => {
    const avatar = URL.createObjectURL(picture('saved.svg'));
    const { binder, form } = bound('<input name="avatar" type="file" accept="image/*" required>', {
      value: { avatar },
    });
    await until(() => form.querySelector('img')?.src === avatar);
    assert.isEmpty(await binder.validate());
  });
});
