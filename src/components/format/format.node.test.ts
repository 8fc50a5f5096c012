import assert from 'node:assert/strict';
import { test } from 'node:test';
import { columnHeadings, columnLabel } from './column-label.js';
import { plainText, valueFormatter } from './value-format.js';

const show = (name, type, value, options = {}) =>
  valueFormatter({ name, type }, { locale: 'en', ...options })(value);

test('a name with spaces is kept, and any other becomes words with capitals', () => {
  assert.deepEqual(
    ['unit price_eur', 'order_date', 'ID', 'été_total', '__proto__', '_', ''].map(columnLabel),
    ['unit price_eur', 'Order Date', 'ID', 'Été Total', 'Proto', '_', ''],
  );
});

test('names with the same dotted prefix share a group, and stay in order', () => {
  assert.deepEqual(columnHeadings(['Product.Name', 'n', 'Product.unit_price', 'Q.1', 'Q.2']), [
    { label: 'Name', group: 'Product' },
    { label: 'N' },
    { label: 'Unit Price', group: 'Product' },
    { label: '1', group: 'Q' },
    { label: '2', group: 'Q' },
  ]);
});

test('other dots make no group', () => {
  for (const names of [
    ['.a', '.b'],
    ['Product.Name', 'Total'],
    ['Avg. price', 'Avg. cost'],
    ['Rate 1.5', 'Rate 1.7'],
    ['count(t.id)', 'count(t.name)'],
    ['t.a + t.b', 't.a * t.c'],
    ['No.', 'No.'],
  ]) {
    assert.deepEqual(
      columnHeadings(names),
      names.map((name) => ({ label: columnLabel(name) })),
    );
  }
});

test('numbers follow the language and keep every digit of an integer', () => {
  assert.equal(show('total', 'real', 1234.5, { locale: 'de' }), '1.234,5');
  assert.equal(show('total', 'real', 1234.5, { locale: 'de_DE' }), '1.234,5');
  assert.equal(show('total', 'integer', 9007199254740993n), '9,007,199,254,740,993');
  assert.equal(show('total', 'integer', 9007199254740991), '9,007,199,254,740,991');
  assert.equal(show('total', 'integer', 5, { locale: 'not a tag' }), '5');
  assert.equal(show('total', 'integer', 'n/a'), 'n/a');
});

test('years and ids have no thousands separator, but amounts do', () => {
  for (const name of ['year', 'Year Built', 'id', 'customer_id', 'OrderID', 'zip', 'order_no']) {
    assert.equal(show(name, 'integer', 2024), '2024', name);
  }
  for (const name of ['paid', 'count(t.id)', 'sales_per_year', 'number_of_orders', 'amount']) {
    assert.equal(show(name, 'integer', 2024), '2,024', name);
  }
});

test('fractions lose binary noise and the tail of a division, and never turn into zero', () => {
  const shown = [0.1 + 0.2, 52.370216, 100 / 3, 1 / 30000, 1e-12, -0, 1e300].map((value) =>
    show('x', 'real', value),
  );
  assert.deepEqual(shown, ['0.3', '52.370216', '33.3333', '0.00003333', '1E-12', '0', '1E300']);
});

test('a numeral that a driver gave as text is shown as a number', () => {
  assert.equal(show('x', 'real', '1212.3333333333333333'), '1,212.3333');
  assert.equal(show('x', 'real', '12345678901234567890.25'), '12,345,678,901,234,567,890.25');
  assert.equal(show('x', 'integer', '-12345678901234567890'), '-12,345,678,901,234,567,890');
  assert.equal(show('x', 'integer', '01234'), '01234');
});

test('amounts with cents line up', () => {
  assert.equal(show('price', 'real', 12.5, { sample: [12.5, null, 3.99] }), '12.50');
  assert.equal(show('weight', 'real', 12.5, { sample: [12.5, 3.125] }), '12.5');
});

test('averages line up, and a small one keeps its digits', () => {
  const column = (...sample) => sample.map((value) => show('mean', 'real', value, { sample }));
  assert.deepEqual(column(4000 / 3, 1383.645, 950), ['1,333.33', '1,383.65', '950.00']);
  assert.deepEqual(column(10 / 3, 0.5, 1 / 30, 2), ['3.3333', '0.5000', '0.0333', '2.0000']);
  assert.deepEqual(column(4000 / 3, 1 / 3000, 0.004), ['1,333.33', '0.0003333', '0.004']);
});

test('a date is the same day in every time zone', (context) => {
  const { TZ } = process.env;
  context.after(() => (TZ ? (process.env.TZ = TZ) : delete process.env.TZ));
  for (const zone of ['America/Los_Angeles', 'Europe/Amsterdam', 'Pacific/Kiritimati']) {
    process.env.TZ = zone;
    for (const value of ['2025-01-01', new Date('2025-01-01'), new Date(2025, 0, 1)]) {
      assert.equal(show('day', 'date', value), 'Jan 1, 2025', zone);
    }
    const time = show('at', 'datetime', '2025-03-09 02:30:00', { locale: 'de' });
    assert.equal(time, '09.03.2025, 02:30:00', zone);
  }
});

test('an offset is shown, and what is no date keeps its text', () => {
  const options = { locale: 'de' };
  assert.equal(
    show('at', 'datetime', '2025-01-01T23:00+02:00', options),
    '01.01.2025, 23:00:00 +02:00',
  );
  assert.equal(show('day', 'date', '2025-02-30'), '2025-02-30');
  assert.equal(show('note', 'text', '2025-01-01'), '2025-01-01');
});

test('Intl options replace the usual format', () => {
  const euros = { style: 'currency', currency: 'EUR' };
  assert.equal(show('price', 'real', 5, { intl: euros }), '€5.00');
  assert.equal(show('day', 'date', '2025-01-01', { intl: { month: 'long' } }), 'January');
});

test('booleans and blobs have words of their own', () => {
  assert.equal(show('ok', 'boolean', 1), 'true');
  assert.equal(show('ok', 'boolean', false, { booleans: ['No', 'Yes'] }), 'No');
  assert.equal(show('file', 'blob', new Uint8Array(3)), '3 bytes');
  assert.equal(plainText(new Uint8Array([1, 255])), '0x01ff');
});
