import { assert } from 'chai';
import { mount, until } from '../../../test/support/dom.js';
import { effect } from '../../core/signals/index.js';
import { Binder } from './binder.js';
import { bound, enter, messageOf, press, type } from './forms.fixture.js';

const money = {
  parse(text) {
    if (!/^\$?\d+(\.\d+)?$/.test(text)) throw new Error('Not an amount.');
    return Math.round(Number(text.replace('$', '')) * 100);
  },
  format: (cents) => `$${(cents / 100).toFixed(2)}`,
};

describe('Binder', () => {
  it('reads a value and its baseline, resets to it and clears, each without errors', async () => {
    const { binder, at } = bound('<input name="name" required><input name="age" type="number">');
    const person = { name: 'Ann', age: 30 };
    const steps = [
      [() => binder.read(person), 'Ann', '30'],
      [() => binder.reset(), 'Ann', '30'],
      [() => binder.clear(), '', ''],
    ];
    for (const [step, name, age] of steps) {
      await enter(at.name, '');
      await enter(at.age, '7');
      await until(() => binder.invalid);
      assert.isTrue(binder.dirty);
      step();
      assert.deepEqual([at.name.value, at.age.value], [name, age]);
      assert.deepEqual([binder.dirty, binder.invalid], [false, false]);
      await until(() => !at.name.hasAttribute('aria-invalid'));
    }
    assert.deepEqual(binder.value, { name: '', age: undefined });
    assert.deepEqual(person, { name: 'Ann', age: 30 });
  });

  it('leaves a choice of yes or no unanswered when it is cleared', () => {
    const { binder, at } = bound(
      `<input type="radio" name="pets" value="true"><input type="radio" name="pets" value="false">
      <select name="car"><option><option>true<option>false</select><input type="checkbox" name="ok">`,
      { value: { pets: true, car: true, ok: true } },
    );
    binder.clear();
    assert.deepEqual([at.pets.value, at.car.value, at.ok.checked], ['', '', false]);
    assert.deepEqual(binder.value, { pets: undefined, car: undefined, ok: false });
  });

  it('is null again once a slip of the hand has been deleted', async () => {
    const { binder, at } = bound(
      '<input name="fee">',
      { value: { fee: null } },
      { fee: { converter: money } },
    );
    await type(at.fee, '1x');
    await type(at.fee, '');
    assert.isNull(binder.value.fee);
  });

  it('binds each kind of native control, both ways, and keeps the types of the data', async () => {
    const value = {
      note: 'a',
      ok: true,
      size: 2,
      tags: ['x'],
      ids: [1],
      rank: 1,
      born: new Date('2001-02-03'),
    };
    const { binder, at } = bound(
      `<textarea name="note"></textarea>
      <input type="hidden" name="ok" value="0"><input type="checkbox" name="ok">
      <input type="radio" name="size" value="1"><input type="radio" name="size" value="2">
      <input type="checkbox" name="tags" value="x"><input type="checkbox" name="tags" value="y">
      <select name="ids" multiple><option>1<option>2</select>
      <select name="rank"><option>1<option>2</select><input type="date" name="born">`,
      { value },
    );
    assert.deepEqual(
      [
        at.note.value,
        at.ok[1].checked,
        at.size.value,
        at.tags[0].checked,
        at.ids.value,
        at.born.value,
      ],
      ['a', true, '2', true, '1', '2001-02-03'],
    );
    for (const box of [at.ok[1], at.size[0], at.tags[1]]) box.click();
    at.ids.options[1].selected = true;
    at.rank.value = '2';
    at.born.value = '2002-03-04';
    for (const one of [at.ids, at.rank, at.born]) one.dispatchEvent(new Event('change'));
    assert.deepEqual(binder.value, {
      note: 'a',
      ok: false,
      size: 1,
      tags: ['x', 'y'],
      ids: [1, 2],
      rank: 2,
      born: new Date('2002-03-04'),
    });
  });

  it('starts from the markup when it is given no value', () => {
    const { binder } = bound(`<input name="a" value="x"><select name="b"><option>one</select>
      <input type="checkbox" name="c"><input type="number" name="d" value="4">
      <input type="radio" name="e" value="p"><input type="radio" name="e" value="q" checked>`);
    assert.deepEqual(binder.value, { a: 'x', b: 'one', c: false, d: 4, e: 'q' });
    assert.isFalse(binder.dirty);
  });

  it('binds a form-associated custom element, with its own validity', async () => {
    const { binder, form } = bound('<star-rating name="stars"></star-rating>', {
      value: { stars: 3 },
    });
    const rating = form.firstElementChild;
    assert.equal(rating.value, 3);
    rating.choose(1);
    assert.equal(binder.value.stars, 1);
    await until(() => messageOf(rating) === 'Give two stars or more.');
  });

  it('binds nested objects and arrays, however their names are spelled', async () => {
    const value = { address: { city: 'Oslo' }, items: [{ qty: 1 }, { qty: 2 }] };
    const { binder, at } = bound('<input name="address.city"><input name="items[1][qty]">', {
      value,
    });
    await enter(at['items[1][qty]'], '5');
    binder.set('address.city', 'Bergen');
    assert.equal(at['address.city'].value, 'Bergen');
    assert.deepEqual(binder.value, {
      address: { city: 'Bergen' },
      items: [{ qty: 1 }, { qty: 5 }],
    });
    assert.equal(value.items[1].qty, 2);
  });

  it('treats names such as __proto__ as data', async () => {
    const { binder, form } = bound('<input name="__proto__.bad"><input name="constructor">', {
      value: {},
    });
    assert.equal(form[1].value, '');
    await enter(form[0], 'x');
    const target = {};
    await binder.write(target);
    assert.isUndefined({}.bad);
    assert.equal(JSON.stringify(target), '{"__proto__":{"bad":"x"}}');
  });

  it('does not become dirty by reading, or emptying again, a child of an optional object', async () => {
    const { binder, at } = bound('<input name="address.city">', { value: { name: 'Ann' } });
    assert.isUndefined(binder.get('address.city'));
    at['address.city'].focus();
    await press('Tab');
    assert.isFalse(binder.dirty);
    await enter(at['address.city'], 'x');
    assert.isTrue(binder.dirty);
    await enter(at['address.city'], '');
    assert.isFalse(binder.dirty);
    assert.isUndefined(binder.value.address);
  });

  it('takes an empty number as undefined, and garbage as an error', async () => {
    const { binder, at } = bound('<input name="a" type="number"><input name="b">', {
      value: { a: 1, b: 2 },
    });
    await enter(at.a, '');
    assert.isUndefined(binder.value.a);
    assert.isEmpty(await binder.validate());
    for (const [input, text] of [
      [at.a, '1e'],
      [at.b, '12x'],
      [at.b, '0x10'],
      [at.b, '9007199254740993'],
    ]) {
      await enter(input, text);
      assert.equal(await binder.binding(input.name).validate(), 'Enter a valid number.', text);
      binder.reset();
    }
  });

  it('converts, and converts back unless told not to', async () => {
    const { binder, at } = bound(
      '<input name="a"><input name="b">',
      { value: { a: 100, b: 0 } },
      {
        a: { converter: money },
        b: { converter: money, convertBack: false },
      },
    );
    assert.equal(at.a.value, '$1.00');
    await type(at.a, '2.5');
    assert.deepEqual([at.a.value, binder.value.a], ['2.5', 250]);
    await enter(at.b, '3');
    assert.deepEqual([at.a.value, at.b.value, binder.value.b], ['$2.50', '3', 300]);
    await enter(at.a, 'lots');
    await until(() => messageOf(at.a) === 'Not an amount.');
    assert.equal(at.a.value, 'lots');
  });

  it('writes to an object only when asked, and only if the form is valid', async () => {
    const { binder, at } = bound('<input name="name" required>');
    const person = { id: 7, name: 'Ann' };
    binder.read(person);
    await enter(at.name, '');
    assert.isFalse(await binder.write(person));
    await enter(at.name, 'Bo');
    assert.equal(person.name, 'Ann');
    assert.isTrue(await binder.write(person));
    assert.deepEqual(person, { id: 7, name: 'Bo' });
    assert.isFalse(binder.dirty);
  });

  it('writes each valid edit through, and holds back the invalid ones', async () => {
    const validators = [({ low, range }) => (low > range.high ? 'Crossed.' : undefined)];
    const { binder, at } = bound(
      '<input name="low" type="number" min="0"><input name="range.high"><input name="note">',
      { validators },
    );
    const target = { low: 1, range: { high: 5 } };
    const { range } = target;
    binder.read(target, { writeThrough: true });
    await type(at.low, '2');
    await until(() => target.low === 2);
    await enter(at.low, '-1');
    await until(() => binder.invalid);
    assert.notEqual(target.low, -1);
    await enter(at.low, '8');
    await until(() => binder.formErrors[0] === 'Crossed.');
    assert.notEqual(target.low, 8);
    await enter(at['range.high'], '9');
    await enter(at.note, 'n');
    await until(() => target.note === 'n');
    assert.deepEqual([target.low, range.high], [8, 9]);
    binder.reset();
    assert.deepEqual(target, { low: 1, range: { high: 5 }, note: undefined });
  });

  it('leaves out excluded paths, and keeps them in the object that it writes to', async () => {
    const { binder, at } = bound('<input name="account.user"><input name="account.password">', {
      exclude: ['id', 'account.password', 'items.*.cost', 'owner'],
    });
    const source = {
      id: 1,
      account: { user: 'a', password: 'p' },
      items: [
        { n: 1, cost: 10 },
        { n: 2, cost: 20 },
      ],
    };
    source.owner = source;
    binder.read(source);
    assert.deepEqual(binder.value, { account: { user: 'a' }, items: [{ n: 1 }, { n: 2 }] });
    assert.equal(at['account.password'].value, '');
    assert.throws(() => binder.bind(at['account.password'], 'account.password'), /left out/);
    binder.set('items', binder.get('items').slice(1));
    binder.set('items.0.n', 3);
    await binder.write(source);
    assert.deepEqual(
      [source.id, source.account.password, source.items],
      [1, 'p', [{ n: 3, cost: 20 }]],
    );
  });

  it('takes only included paths, and names a circular one', () => {
    const value = { a: { b: 1, c: 2 }, d: 3, e: { f: 4 } };
    assert.deepEqual(new Binder({ value, include: ['a.b', 'e'] }).value, {
      a: { b: 1 },
      e: { f: 4 },
    });
    value.a.up = value;
    assert.throws(() => new Binder({ value }), /circular at "a.up"/);
  });

  it('keeps its state in signals, and tells subscribers', async () => {
    const { binder, at } = bound('<input name="a"><input name="b">');
    const [seen, told] = [[], []];
    const stops = [
      effect(() => void seen.push(binder.get('a'))),
      binder.subscribe(() => told.push(binder.dirty)),
    ];
    await enter(at.b, 'y');
    await enter(at.a, 'x');
    stops.forEach((stop) => stop());
    assert.deepEqual(seen, ['', 'x']);
    assert.isTrue(told[0]);
  });

  it('can be read into from an effect, which typing does not run again', async () => {
    const { binder, at } = bound('<input name="a">');
    const stop = effect(() => binder.read({ a: 'x' }));
    await enter(at.a, 'y');
    stop();
    assert.equal(binder.value.a, 'y');
  });

  it('follows a reset button, and controls that come and go', async () => {
    const { binder, form, at } = bound('<input name="a"><input name="b" required>', {
      value: { a: 'x' },
    });
    await enter(at.a, 'y');
    form.reset();
    assert.equal(at.a.value, 'x');
    at.b.outerHTML = '<input name="c">';
    assert.isEmpty(await binder.validate());
    binder.bindAll(form);
    await enter(at.c, 'z');
    assert.deepEqual([binder.binding('b'), binder.value.c], [undefined, 'z']);
  });
});

describe('a binding', () => {
  function one(options, value = 'Ann') {
    const input = mount(
      '<div><input aria-label="Name"><button>Next</button></div>',
    ).firstElementChild;
    const binder = new Binder({ value: { name: value } });
    return { input, binder, binding: binder.bind(input, 'name', options) };
  }

  it('can be made required, and optional again', async () => {
    const { input, binding } = one({}, '');
    assert.isUndefined(await binding.validate());
    binding.required = 'Who are you?';
    assert.isTrue(input.required);
    await until(() => messageOf(input) === 'Who are you?');
    binding.required = false;
    await until(() => !binding.error);
  });

  it('can be made read-only', async () => {
    const { input, binding } = one({ readOnly: true });
    await enter(input, 'Bo');
    assert.equal(binding.value, 'Ann');
    binding.readOnly = false;
    await enter(input, 'Bo');
    assert.deepEqual([binding.value, binding.dirty], ['Bo', true]);
  });

  it('can have its validators turned off', async () => {
    const { binding } = one({ validators: [() => 'No.'] });
    assert.equal(await binding.validate(), 'No.');
    binding.validatorsDisabled = true;
    assert.isUndefined(await binding.validate());
  });

  it('hands its status to a handler, in place of showing it', async () => {
    const seen = [];
    const { input, binder } = one({ required: true, onStatus: (status) => seen.push(status) }, '');
    await binder.validate();
    assert.equal(input.nextElementSibling.localName, 'button');
    await enter(input, 'Bo');
    assert.deepEqual(seen, [
      { path: 'name', error: 'Fill in this field.' },
      { path: 'name', error: undefined },
    ]);
  });

  it('is neither checked nor written while it does not apply', async () => {
    let applies = false;
    const { input, binder } = one({ isApplied: () => applies, validators: [() => 'No.'] });
    await enter(input, 'Bo');
    assert.deepEqual(await binder.submitTo((value) => value), {
      ok: true,
      result: { name: 'Ann' },
    });
    applies = true;
    assert.lengthOf(await binder.validate(), 1);
  });

  it('judges dirtiness by its own equality', async () => {
    const { input, binder, binding } = one({
      equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    });
    await enter(input, 'ANN');
    assert.deepEqual([binding.value, binding.dirty, binder.dirty], ['ANN', false, false]);
  });

  it('lets go of its control and its error when unbound', async () => {
    const { input, binder, binding } = one({ validators: [() => 'No.'] });
    await binding.validate();
    binding.unbind();
    await enter(input, 'Bo');
    assert.deepEqual([binder.value.name, binder.invalid, messageOf(input)], ['Ann', false, '']);
  });
});
