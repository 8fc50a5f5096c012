// "Who" asks for people, even where the request's other words are in another table.
import { Refusal } from '../refusal.js';
import { isPeople, type Column, type Table } from '../vocabulary/catalog.js';
import { PATRONS, STAFF } from '../vocabulary/concepts.js';
import type { Term } from './terms.js';

const isOf = (kinds: Set<string>, { stems }: Table | Column): boolean => kinds.has(stems.at(-1)!);

function kindsMeant(terms: Term[]): Set<string> {
  const says = (verbs: RegExp): boolean => terms.some(({ text }) => verbs.test(text));
  if (says(/^(works?|sold|sells|handled)$/i)) return STAFF;
  if (says(/^(spent|spends|bought|ordered|purchased)$/i)) return PATRONS;
  return new Set([...STAFF, ...PATRONS]);
}

/** The people next to `table` that a question is about, as the term that was left unsaid. */
export function personAsked(terms: Term[], table: Table): Term | undefined {
  if (!/^who$/i.test(terms[0]?.text ?? '') || isPeople(table)) return undefined;
  const kinds = kindsMeant(terms);
  const linked = table.links.flatMap(({ from, to }) => [from[0].table, to[0].table]);
  const tables = [...new Set(linked)].filter((one) => isOf(kinds, one));
  const columns = table.columns.filter((one) => one.kind === 'text' && isOf(kinds, one));
  const isNamed = terms.some((term) => {
    return term.role === 'name' && term.match.columns.some((one) => columns.includes(one.column));
  });
  const people = tables.length > 0 ? tables : isNamed ? [] : columns;
  if (people.length > 1) throw new Refusal('Please say which people “who” stands for.');
  const [person] = people;
  if (!person) return undefined;
  if ('noun' in person) return { role: 'table', table: person, text: person.noun };
  return { role: 'column', column: person, rivals: [], text: person.label };
}
