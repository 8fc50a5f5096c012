import { sendMouse } from '@web/test-runner-commands';
import { assert } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { assertAccessible, nextEvent, nextFrame, until } from '../../../test/support/dom.js';
import { ValueSignal } from '../../core/signals/index.js';
import { bound, enter, messageOf, press, type } from './forms.fixture.js';

describe('validation', () => {
  it('updates while typing, validates on leaving, and clears an error at once', async () => {
    const { binder, at } = bound('<label>Mail <input name="mail" type="email"></label>');
    await type(at.mail, 'ann');
    assert.deepEqual([binder.value.mail, binder.invalid], ['ann', false]);
    await press('Tab');
    await until(() => messageOf(at.mail));
    assert.equal(messageOf(at.mail), at.mail.validationMessage);
    assert.equal(at.mail.parentElement.nextElementSibling.role, 'alert');
    await assertAccessible(at.mail.form);
    at.mail.focus();
    await press('End');
    for (const key of '@b') await press(key);
    await until(() => !binder.invalid);
  });

  it("keeps a control's hint, and uses the page's own places for errors", async () => {
    const { binder, form, at } = bound(
      '<p data-form-error></p><input name="a" aria-describedby="hint"><i id="hint">Hint.</i><b data-error-for="a"></b>',
      { validators: [() => 'Whole.'] },
      { a: { required: 'Needed.' } },
    );
    await binder.validate();
    assert.deepEqual(
      [messageOf(at.a), form.querySelector('b').textContent],
      ['Hint. Needed.', 'Needed.'],
    );
    await enter(at.a, 'x');
    await until(() => form.querySelector('p').textContent === 'Whole.');
    assert.equal(at.a.getAttribute('aria-describedby'), 'hint');
  });

  it('applies native constraints to values that were read, not typed', async () => {
    const value = { a: 'x', b: 'long', c: 11, d: 'ab', e: false, f: [] };
    const { binder } = bound(
      `<input name="a" minlength="2"><input name="b" maxlength="2"><input name="c" type="number" max="10">
      <input name="d" pattern="\\d+"><input name="e" type="checkbox" required><input name="f" type="checkbox" required>`,
      { value },
    );
    assert.deepEqual(
      (await binder.validate()).map(({ path }) => path),
      Object.keys(value),
    );
  });

  it('skips the validators of an empty optional field, and stops at the first error', async () => {
    const calls = [];
    const rule = (name, verdict) => () => (calls.push(name), verdict);
    const validators = [rule('a'), rule('b', Promise.resolve('Second.')), rule('c', 'Third.')];
    const { binder } = bound('<input name="a">', {}, { a: { validators } });
    assert.isEmpty(await binder.validate());
    binder.set('a', 'x');
    assert.deepEqual(await binder.validate(), [{ path: 'a', message: 'Second.' }]);
    assert.deepEqual(calls, ['a', 'b']);
  });

  it('drops the stale answer of an async validator, and aborts it', async () => {
    const runs = [];
    const slow = (_value, _form, { signal }) =>
      new Promise((resolve) => runs.push({ resolve, signal }));
    const { binder } = bound(
      '<input name="a">',
      { value: { a: 'old' } },
      { a: { validators: [slow] } },
    );
    const outcome = binder.validate();
    await until(() => runs.length === 1);
    binder.set('a', 'new');
    await until(() => runs.length === 2);
    assert.isTrue(runs[0].signal.aborted);
    runs[1].resolve();
    runs[0].resolve('Taken.');
    assert.isEmpty(await outcome);
    await nextFrame();
    assert.isFalse(binder.invalid);
  });

  it('lets a validator blame another field, throw, or be a schema', async () => {
    const { binder } = bound(
      '<input name="a"><input name="b"><input name="c"><input name="d">',
      { value: { a: 'x', c: 'x', d: 'x' } },
      {
        a: { validators: [() => ({ path: 'b', message: 'Blamed.' })] },
        c: { validators: [() => assert.fail('Thrown.')] },
        d: { validators: [z.email('Not mail.')] },
      },
    );
    assert.deepEqual((await binder.validate()).map(Object.values), [
      ['b', 'Blamed.'],
      ['c', 'Thrown.'],
      ['d', 'Not mail.'],
    ]);
  });

  const readers = {
    'its argument': () => (value, form) => (value === form.password ? undefined : 'Differs.'),
    'its argument, after an await': () => async (value, form) => (
      await 0,
      value === form.password ? undefined : 'Differs.'
    ),
    'the binder': (binder) => (value) =>
      value === binder.get('password') ? undefined : 'Differs.',
  };
  for (const [name, make] of Object.entries(readers)) {
    it(`re-runs a validator when a field that it read through ${name} changes`, async () => {
      const { binder, at } = bound(
        '<input name="password"><input name="again"><input name="other">',
      );
      let runs = 0;
      binder.binding('again').configure({ validators: [() => void runs++, make(binder)] });
      await enter(at.password, 'one');
      await enter(at.again, 'two');
      await until(() => messageOf(at.again) === 'Differs.');
      const before = runs;
      await enter(at.other, 'unrelated');
      assert.equal(runs, before);
      await type(at.password, 'two');
      await until(() => !binder.invalid);
    });
  }

  it("re-runs a validator when a signal of the page's changes", async () => {
    const limit = new ValueSignal(9);
    const validators = [(value) => (value > limit.get() ? 'Too many.' : undefined)];
    const { binder } = bound('<input name="a">', { value: { a: 5 } }, { a: { validators } });
    assert.isEmpty(await binder.validate());
    limit.set(1);
    await until(() => binder.invalid);
  });

  it('runs record validators only after the fields pass, and skips hidden fields', async () => {
    let runs = 0;
    const { binder } = bound(
      `<input name="a" required><p hidden><input name="b" required></p>
      <input name="c" required style="display: none"><input name="d" required disabled>`,
      { validators: [() => (runs++, 'Whole.')], schema: z.object({ b: z.string().min(1) }) },
    );
    assert.deepEqual([(await binder.validate()).length, runs], [1, 0]);
    binder.set('a', 'x');
    assert.deepEqual(await binder.validate(), [{ path: '', message: 'Whole.' }]);
  });

  it('drops the error of a field that a change hides', async () => {
    const { binder, form, at } = bound(
      '<input name="skip" type="checkbox"><input name="a" required>',
    );
    form.addEventListener('change', () => (at.a.hidden = at.skip.checked));
    assert.lengthOf(await binder.validate(), 1);
    at.skip.focus();
    await press(' ');
    await until(() => !binder.invalid);
  });

  it('does not swallow a click on a button that a new message moves', async () => {
    const { form, at } = bound('<input name="a" required><br>');
    const button = form.querySelector('button');
    const { x, y } = button.getBoundingClientRect();
    button.type = 'button';
    at.a.focus();
    const clicked = nextEvent(button, 'click');
    await sendMouse({ type: 'click', position: [Math.ceil(x + 4), Math.ceil(y + 4)] });
    await clicked;
    await until(() => messageOf(at.a));
  });
});

const schemas = {
  Zod: z
    .object({
      name: z.string().min(1, 'Name?'),
      mail: z.email('Mail?').optional(),
      items: z.array(z.object({ qty: z.number().min(1, 'Qty?') })),
      again: z.string().optional(),
    })
    .refine(({ name, again }) => !again || name === again, { path: ['again'], message: 'Same?' }),
  Valibot: v.pipe(
    v.object({
      name: v.pipe(v.string(), v.minLength(1, 'Name?')),
      mail: v.optional(v.pipe(v.string(), v.email('Mail?'))),
      items: v.array(v.object({ qty: v.pipe(v.number(), v.minValue(1, 'Qty?')) })),
      again: v.optional(v.string()),
    }),
    v.forward(
      v.check(({ name, again }) => !again || name === again, 'Same?'),
      ['again'],
    ),
  ),
};

for (const [library, schema] of Object.entries(schemas)) {
  describe(`a ${library} schema`, () => {
    const markup =
      '<input name="name"><input name="mail"><input name="again"><input name="items.0.qty">';

    it('shows an error only on a field that was visited, until the form is submitted', async () => {
      const { binder, at } = bound(markup, { schema, value: { items: [{ qty: 0 }] } });
      await enter(at.mail, 'x');
      await until(() => binder.invalid);
      assert.deepEqual(binder.errors, [{ path: 'mail', message: 'Mail?' }]);
      assert.sameMembers(
        (await binder.validate()).map(({ message }) => message),
        ['Name?', 'Mail?', 'Qty?'],
      );
      assert.equal(messageOf(at['items.0.qty']), 'Qty?');
    });

    it('follows a rule across fields, and lets an optional field be emptied', async () => {
      const { binder, at } = bound(markup, {
        schema,
        value: { name: 'a', mail: 'a@b.no', items: [{ qty: 1 }] },
      });
      await enter(at.mail, '');
      await enter(at.again, 'b');
      await until(() => messageOf(at.again) === 'Same?');
      await type(at.name, 'b');
      await until(() => !binder.invalid);
      const { result } = await binder.submitTo((value) => schema['~standard'].validate(value));
      assert.isUndefined(result.issues);
    });
  });
}
