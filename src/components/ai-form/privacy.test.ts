import { assert } from 'chai';
import { Binder } from '../forms/binder.js';
import { enter } from '../forms/forms.fixture.js';
import { wrapped } from './ai-form.fixture.js';

const PRIVATE = `<input name="open">
  <input name="secret1" type="password" value="hush"><input name="secret2" type="hidden" value="hush">
  <input name="secret3" type="file"><input name="secret4.pin" value="hush">
  <p data-ai-exclude><input name="secret5" value="hush"></p><p hidden><input name="secret6" value="hush"></p>
  <input name="secret7" value="hush" style="display: none"><input name="secret8" value="hush" autocomplete="cc-number">`;

describe('what <ai-form> keeps from the model', () => {
  it('never shows private fields, nor holds them in its state', async () => {
    const { element, at, orchestrator, fieldsSeen, sent } = await wrapped(
      PRIVATE,
      'exclude="secret4"',
    );
    orchestrator.modelAccess = 'rows';
    at.secret1.type = 'text';
    await enter(at.secret1, 'hush hush');
    assert.hasAllKeys(await fieldsSeen(), ['open']);
    assert.notMatch(sent() + JSON.stringify(element.getState()), /hush|secret\d/);
  });

  it('never writes them, for the model or for a restored state', async () => {
    const { element, form, fill } = await wrapped(PRIVATE, 'exclude="secret4"');
    const values = Object.fromEntries([...form].map(({ name }) => [name, 'new']));
    const { output } = await fill(values);
    assert.lengthOf(output.match(/no such field/g), 8);
    element.restoreState({ values }, { source: 'remote' });
    assert.deepEqual(element.getState().values, { open: 'new' });
    await element.whenIdle();
    assert.deepEqual(
      [...form].filter(({ value }) => value === 'new').map(({ name }) => name),
      ['open'],
    );
  });

  it("follows its own include, and a binder's exclude", async () => {
    const { form, fieldsSeen } = await wrapped(
      '<input name="a.x"><input name="a[y]"><input name="b"><input name="c">',
      'include="a c"',
    );
    new Binder({ exclude: ['a.y'] }).bindAll(form);
    assert.hasAllKeys(await fieldsSeen(), ['a.x', 'c']);
  });

  it('lets no value out at model-access="schema", by any route', async () => {
    const { form, at, fieldsSeen, fill, sent, orchestrator } = await wrapped(`
      <label>Mail <input name="mail" type="email" aria-describedby="echo"><span>zebra is wrong</span></label>
      <p id="echo">We will write to zebra.</p><input name="copy" aria-describedby="echo">
      <label><textarea name="note">zebra</textarea> Note</label><input name="ok" type="checkbox" checked>`);
    const binder = new Binder();
    binder.bindAll(form, {
      copy: { validators: [(_, { mail }) => `Must be ${mail.toUpperCase()}.`] },
    });
    await enter(at.mail, 'zebra');
    await binder.validate();
    const fields = await fieldsSeen();
    assert.include(fields.mail, { label: 'Mail', filled: true, invalid: true });
    assert.deepEqual([fields.copy.filled, fields.ok], [false, { type: 'boolean' }]);
    assert.match((await fill({ copy: 'x', note: 'y' })).output, /Refused "copy".*withheld/);
    assert.notMatch(sent(), /zebra/i);
    orchestrator.modelAccess = 'values';
    assert.equal((await fieldsSeen()).mail.value, 'zebra');
  });

  it('withholds a message that quotes a password, at any level', async () => {
    const { form, fill, sent, orchestrator } = await wrapped(
      '<input name="hint"><input name="pw" type="password" value="hush">',
    );
    new Binder().bindAll(form, { hint: { validators: [(_, { pw }) => `Too like ${pw}.`] } });
    orchestrator.modelAccess = 'rows';
    assert.match((await fill({ hint: 'x' })).output, /Refused "hint"/);
    assert.notInclude(sent(), 'hush');
  });
});
