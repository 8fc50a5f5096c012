// Compiled by types.node.test.ts. An expected error that does not occur fails the compilation.
import { z } from 'zod';
import { Binder } from './binder.js';
import { field } from './field.js';

interface Order {
  name: string;
  placed: Date;
  address?: { city: string };
  items: { price: number }[];
  parent?: Order;
}

declare const input: HTMLInputElement;
declare const form: HTMLFormElement;
declare const index: number;

const binder = new Binder<Order>({ exclude: ['parent', 'items.*.price'] });
export const price: number = binder.get(`items.${index}.price`);
export const city: string | undefined = binder.get('parent.address.city');
binder.bindAll(form, { name: { validators: [(name, order) => name + order.items.length] } });
field(binder, 'items.0.price', {
  converter: { parse: Number, format: (one: number) => one.toFixed(2) },
});
field(binder, 'address.city', {
  converter: { parse: (text) => text.trim(), format: (text) => text },
});
new Binder().bind(input, 'any.path');

// @ts-expect-error: no such field
binder.bind(input, 'nmae');
// @ts-expect-error: no such nested field
field(binder, 'address.town');
// @ts-expect-error: a date has no fields
binder.get('placed.getTime');
// @ts-expect-error: a price is a number
binder.set('items.0.price', 'free');
// @ts-expect-error: the object is optional
export const sure: string = binder.get('address.city');
// @ts-expect-error: no such path to exclude
new Binder<Order>({ exclude: ['items.*.cost'] });

const inferred = new Binder({ schema: z.object({ age: z.number() }) });
export const age: number = inferred.get('age');
// @ts-expect-error: not in the schema
inferred.get('name');
