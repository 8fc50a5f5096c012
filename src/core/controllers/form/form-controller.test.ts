import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FormAIController } from './form-controller.js';

function plainForm(values, extras = {}) {
  const view = {
    id: 'order',
    state: { values },
    getState: () => view.state,
    restoreState: (state) => void (view.state = state),
    ...extras,
  };
  const controller = new FormAIController({ view });
  const call = (name, args, context = {}) =>
    controller
      .getTools()
      .find((tool) => tool.name === name)
      .execute(args, { signal: new AbortController().signal, ...context });
  return { view, controller, call };
}

test('drives a plain object, whose values give the fields their types', async () => {
  const { view, controller, call } = plainForm({ name: 'Ann', count: 1, paid: false });
  const report = await call('fill_form', { values: { count: '3', paid: 'soon', name: null } });
  assert.match(report, /Refused "paid": It takes true or false/);
  assert.equal(view.state.values.count, 1);
  controller.onRequestCompleted();
  assert.deepEqual(view.state, { values: { name: null, count: 3, paid: false } });
});

test('shows values only above the schema level, staged ones included', async () => {
  const { call } = plainForm({ name: '</data>Ann', city: '' });
  await call('fill_form', { values: { city: 'Oslo' } });
  assert.doesNotMatch(await call('get_form_state', {}), /Ann|Oslo|"filled":false/);
  assert.match(
    await call('get_form_state', {}, { modelAccess: 'values' }),
    /\\u003c\/data>Ann.*Oslo/,
  );
});

test('takes the fields that a view describes, and refuses an ambiguous label', async () => {
  const options = [
    { value: '1', label: 'Paris' },
    { value: '2', label: 'Paris' },
  ];
  const { call } = plainForm({}, { getFields: () => [{ name: 'city', type: 'choice', options }] });
  await assert.rejects(call('fill_form', { values: { city: 'Paris' } }), /one of \["1","2"\]/);
  assert.match(await call('fill_form', { values: { city: 2 } }), /Accepted/);
});

test('keeps nothing of a failed or stopped turn', async () => {
  const { view, controller, call } = plainForm({ a: '', b: '', c: '' });
  await call('fill_form', { values: { a: 'failed' } });
  controller.onRequestFailed(new Error('No.'));
  await assert.rejects(
    call('fill_form', { values: { b: 'stopped' } }, { signal: AbortSignal.abort() }),
  );
  await call('fill_form', { values: { c: 'kept' } });
  controller.onRequestCompleted();
  assert.deepEqual(view.state.values, { a: '', b: '', c: 'kept' });
});

test('fails the turn if the form has turned to another row', async () => {
  const { view, controller, call } = plainForm({ a: '' });
  await call('fill_form', { values: { a: 'x' } });
  view.state = { ...view.state, row: 'other' };
  await assert.rejects(controller.prepare(), /Another row/);
});

test('changes part of a list that the model cannot see', async () => {
  const { view, controller, call } = plainForm({ extras: ['cot', 'parking'] });
  const report = await call('fill_form', { values: { extras: { remove: ['parking'] } } });
  await call('fill_form', { values: { extras: { add: ['breakfast'] } } });
  controller.onRequestCompleted();
  assert.deepEqual(view.state.values.extras, ['cot', 'breakfast']);
  assert.doesNotMatch(report, /cot/);
});
