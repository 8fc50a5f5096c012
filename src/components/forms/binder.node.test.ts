import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Binder } from './binder.js';

test('a Binder validates and submits where there is no DOM', async (t) => {
  const logged = t.mock.method(console, 'error');
  const validators = [({ name }) => (name ? undefined : 'Give a name.')];
  const binder = new Binder({ value: { name: '' }, validators });
  const refused = await binder.submitTo(() => 'sent');
  assert.deepEqual(refused.issues, [{ path: '', message: 'Give a name.' }]);
  binder.set('name', 'Sample');
  assert.deepEqual(await binder.submitTo(({ name }) => name), { ok: true, result: 'Sample' });
  assert.equal(logged.mock.callCount(), 0);
});
