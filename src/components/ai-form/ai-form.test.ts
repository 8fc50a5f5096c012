import { assert } from 'chai';
import { z } from 'zod';
import { assertAccessible, nextEvent, until } from '../../../test/support/dom.js';
import { Binder } from '../forms/binder.js';
import { enter } from '../forms/forms.fixture.js';
import { buttonOf, marked, wrapped } from './ai-form.fixture.js';

const EVERY_KIND = `
  <label>Name <input name="name" required maxlength="9" aria-describedby="hint"></label>
  <small id="hint">As in the passport.</small>
  <label for="n">Guests</label><input id="n" name="guests" type="number" min="1" max="8">
  <input name="price" type="number" step="0.01" aria-label="Price">
  <label>Mail <input name="mail" type="email"></label>
  <label>Day <input name="day" type="date" min="2020-01-01"></label>
  <label>Code <input name="code" pattern="[A-Z]{2}"></label>
  <label>Land <select name="land"><option value="">Choose<option value="no">Norway
    <option value="fi">Finland<option disabled>Mars</select></label>
  <fieldset><legend>Room</legend><label><input type="radio" name="room" value="s">Single</label>
    <label><input type="radio" name="room" value="d">Double</label></fieldset>
  <fieldset><legend>Meals</legend><label><input type="checkbox" name="meals" value="b">Breakfast</label>
    <label><input type="checkbox" name="meals" value="l">Lunch</label></fieldset>
  <label><input type="checkbox" name="pets"> Pets</label>
  <label>Note <textarea name="note"></textarea></label>`;

const GOOD = {
  name: 'Ann',
  guests: 2,
  price: 9.5,
  mail: 'a@b.no',
  day: '2024-02-29',
  code: 'AB',
  land: 'finland',
  room: 'Double',
  meals: ['b', 'Lunch'],
  pets: true,
  note: 'one\ntwo',
};
const posted = (form) => decodeURIComponent(new URLSearchParams(new FormData(form)));
const TWO = '<input name="a" aria-label="First"><input name="b" aria-label="Second">';

describe('<ai-form>', () => {
  it('reads labels, types, options and constraints from the markup', async () => {
    const fields = await (await wrapped(EVERY_KIND)).fieldsSeen();
    assert.deepEqual(fields.name, {
      label: 'Name',
      type: 'text',
      description: 'As in the passport.',
      required: true,
      maxLength: 9,
      filled: false,
    });
    assert.include(fields.guests, { label: 'Guests', type: 'integer', min: '1', max: '8' });
    assert.include(fields.price, { label: 'Price', type: 'number' });
    assert.include(fields.day, { type: 'date', format: 'YYYY-MM-DD' });
    assert.deepInclude(fields.land, {
      label: 'Land',
      options: [
        { value: 'no', label: 'Norway' },
        { value: 'fi', label: 'Finland' },
      ],
    });
    assert.include(fields.room, { label: 'Room', type: 'choice' });
    assert.deepEqual([fields.meals.type, fields.meals.options[1].label], ['choices', 'Lunch']);
    assert.deepEqual(fields.pets, { label: 'Pets', type: 'boolean' });
  });

  it('fills each kind of field, and clears it with null', async () => {
    const { element, form, fill } = await wrapped(EVERY_KIND);
    await fill(GOOD);
    assert.equal(
      posted(form),
      'name=Ann&guests=2&price=9.5&mail=a@b.no&day=2024-02-29&code=AB&land=fi&room=d&meals=b&meals=l&pets=on&note=one\ntwo',
    );
    await assertAccessible(element);
    await fill(Object.fromEntries(Object.keys(GOOD).map((name) => [name, null])));
    assert.equal(posted(form), 'name=&guests=&price=&mail=&day=&code=&land=&note=');
    assert.isEmpty(marked(form));
  });

  it('refuses what does not fit, with a reason, and applies the rest', async () => {
    const { at, fill } = await wrapped(EVERY_KIND);
    const bad = [
      ['guests', 2.5, /whole/],
      ['guests', 9, /at most 8/],
      ['price', '9 euros', /number/],
      ['price', 0.001, /./],
      ['mail', 'ann', /./],
      ['day', '2023-02-29', /YYYY-MM-DD/],
      ['day', '2019-01-01', /./],
      ['code', 'abc', /pattern/],
      ['land', 'Mars', /"no","fi"/],
      ['meals', ['b', 'x'], /one of/],
      ['pets', 'maybe', /true or false/],
      ['name', 'Much too long', /at most 9/],
      ['name', 'a\nb', /one line/],
      ['name', { a: 1 }, /text/],
      ['nope', 1, /no such/],
    ];
    for (const [index, [name, value, reason]] of bad.entries()) {
      const { output } = await fill({ [name]: value, note: `try ${index}` });
      assert.match(output.split(`Refused "${name}": `)[1] ?? '', reason, `${name}: ${output}`);
      assert.equal(at.note.value, `try ${index}`);
    }
    assert.deepEqual(marked(at.note.form), ['note']);
    await fill({ guests: '2.0' });
    assert.equal(at.guests.value, '2');
  });

  it('refuses disabled and read-only fields, and fails a turn that filled nothing', async () => {
    const { form, fill } = await wrapped(
      '<input name="a" readonly><fieldset disabled><input name="b"></fieldset>',
    );
    const { status, output } = await fill({ a: 'x', b: 'x' });
    assert.deepEqual([status, output.match(/read-only or disabled/g).length], ['failed', 2]);
    assert.deepEqual([form[0].value, form[2].value], ['', '']);
  });

  it('fires events in document order, only for real changes, and never submits', async () => {
    const { form, fill } = await wrapped(`${TWO}<input name="c" value="same">`);
    const events = [];
    for (const type of ['input', 'change'])
      form.addEventListener(type, ({ target }) => events.push(`${type} ${target.name}`));
    form.addEventListener('change', () => form.requestSubmit());
    form.addEventListener('submit', (event) => (event.preventDefault(), events.push('submit')));
    await fill({ c: 'same', b: '2', a: '1' });
    assert.deepEqual(events, ['input a', 'change a', 'input b', 'change b']);
    assert.deepEqual(marked(form), ['a', 'b']);
  });

  it('stops a listener that calls submit(), which fires no event', async () => {
    const { element, form, fill } = await wrapped(TWO);
    const dialog = element.appendChild(document.createElement('dialog'));
    form.method = 'dialog';
    form.addEventListener('change', () => form.submit());
    dialog.append(form);
    dialog.show();
    await fill({ a: 'x' });
    assert.deepEqual([form[0].value, dialog.open], ['x', true]);
    form.submit();
    assert.isFalse(dialog.open);
  });

  it('restores into a disabled field only once it is enabled', async () => {
    const { element, at } = await wrapped('<input name="a" disabled>');
    element.restoreState({ values: { a: 'x' } });
    await element.whenIdle();
    assert.equal(at.a.value, '');
    at.a.disabled = false;
    await until(() => at.a.value === 'x');
  });

  it('writes nothing during a turn, nor after one that fails or rolls back', async () => {
    const { at, turn, fill, orchestrator, element } = await wrapped(TWO);
    const { status } = await turn(['fill_form', { values: { a: 'x' } }], () =>
      assert.fail(`[${at.a.value}]`),
    );
    assert.deepEqual([status, at.a.value], ['failed', '']);
    orchestrator.controllers = [
      element.controller,
      { onRequestCompleted: () => assert.fail('Late.') },
    ];
    assert.equal((await fill({ a: 'x' })).status, 'failed');
    orchestrator.controllers = [element.controller];
    await fill({ b: 'y' });
    assert.deepEqual([at.a.value, at.b.value], ['', 'y']);
  });

  it('adds up the calls of a turn, and keeps what is typed meanwhile', async () => {
    const { form, at, turn } = await wrapped(`${TWO}<input name="c">`);
    await turn(['fill_form', { values: { a: '1' } }], () => enter(at.c, 'mine'), [
      'fill_form',
      { values: { b: '2' } },
    ]);
    assert.equal(posted(form), 'a=1&b=2&c=mine');
  });

  it('lets a filled field be reverted until the person edits it', async () => {
    const { element, form, at, fill } = await wrapped(TWO);
    await enter(at.a, 'mine');
    await fill({ a: 'first try' });
    await fill({ a: 'x', b: 'y' });
    buttonOf(element, 'First').click();
    await element.whenIdle();
    assert.deepEqual(
      [posted(form), marked(form), document.activeElement.name],
      ['a=mine&b=y', ['b'], 'a'],
    );
    await enter(at.b, 'z');
    element.revert();
    await element.whenIdle();
    assert.deepEqual([at.b.value, marked(form), !buttonOf(element, 'Second')], ['z', [], true]);
  });

  it('undoes and redoes a turn, and keeps whatever was typed afterwards', async () => {
    const { form, at, fill, undo, redo } = await wrapped(`${TWO}<input name="c"><input name="d">`);
    await fill({ d: 'early' });
    await fill({ a: '1', b: '2' });
    for (const name of 'bcd') await enter(at[name], 'mine');
    await undo();
    assert.deepEqual([posted(form), marked(form)], ['a=&b=mine&c=mine&d=mine', []]);
    await enter(at.c, 'later');
    await redo();
    assert.deepEqual([posted(form), marked(form)], ['a=1&b=mine&c=later&d=mine', ['a']]);
  });

  it('reports who changed it, and restores its state into another form', async () => {
    const { element, at, fill } = await wrapped(EVERY_KIND);
    const sources = new Set();
    element.addEventListener('ai-state-change', ({ detail }) => sources.add(detail.source));
    await fill(GOOD);
    await enter(at.name, 'Bo');
    assert.deepEqual([...sources], ['model', 'user']);
    const state = JSON.parse(JSON.stringify(element.getState()));
    element.remove();
    const other = await wrapped('');
    other.element.restoreState(state);
    await other.element.whenIdle();
    other.form.innerHTML = EVERY_KIND;
    await until(() => other.at.name.value === 'Bo');
    assert.deepEqual(other.element.getState().values, state.values);
    const failed = nextEvent(other.element, 'ai-error');
    other.element.restoreState({ query: 'SELECT 1' });
    assert.match((await failed).detail.error.message, /not the state of a form/);
    other.element.restoreState(state);
    await other.element.whenIdle();
    assert.isNull(other.element.error);
  });

  it('fills custom elements, fields with only an id, repeated names and odd ones', async () => {
    const { form, fill } = await wrapped(`<star-rating name="stars"></star-rating><input id="plain">
      <input name="tel[]"><input name="tel[]"><input name="__proto__"><input name="to.city">`);
    await fill({
      stars: 4,
      plain: 'p',
      'tel[]': '1',
      'tel[]#2': '2',
      ['__proto__']: 'o',
      to: { city: 'Oslo' },
    });
    assert.deepEqual(
      [...form].map(({ value }) => value),
      [4, 'p', '1', '2', 'o', 'Oslo'],
    );
  });

  it("feeds a binder, refuses what the binder would, and loses its marks on the binder's reset", async () => {
    const { form, fill, orchestrator } = await wrapped(`${TWO}<input name="n" type="number">`);
    const binder = new Binder({ schema: z.object({ b: z.email('Not mail.').optional() }) });
    binder.bindAll(form, {
      a: { validators: [async (text) => (text === 'root' ? 'Taken.' : undefined)] },
    });
    orchestrator.modelAccess = 'values';
    const { output } = await fill({ a: 'root', b: 'x', n: 3 });
    assert.match(output, /"a": .*Taken\./);
    assert.match(output, /"b": .*Not mail\./);
    assert.deepEqual([binder.value, binder.dirty], [{ a: '', b: '', n: 3 }, true]);
    binder.reset();
    await until(() => marked(form).length === 0);
  });
});
