// docs/elements.md, from custom-elements.json.
import { readFileSync } from 'node:fs';
import { eventDetails } from './event-details.mjs';

const oneLine = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|').trim();
const code = (text) => (text ? `\`${oneLine(text)}\`` : '');

function table(headings, rows = []) {
  if (rows.length === 0) return [];
  const lines = [headings, headings.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function signature({ name, parameters = [] }) {
  const list = parameters.map((one) => {
    const label = one.name.startsWith('{') ? 'options' : one.name;
    return one.optional || one.default ? `${label}?` : label;
  });
  return `${name}(${list.join(', ')})`;
}

function section({ tagName, description, members, events, slots, cssParts, cssProperties }) {
  const ofKind = (wanted) => members.filter(({ kind }) => kind === wanted);
  const simple = (list) =>
    list?.map((one) => [code(one.name) || '(default)', oneLine(one.description)]);
  const properties = ofKind('field').map((one) => [
    `${code(one.name)}${one.readonly ? ' (read-only)' : ''}`,
    code(one.attribute),
    code(one.type?.text),
    oneLine(one.description),
  ]);
  const methods = ofKind('method')
    .filter((one) => one.description)
    .map((one) => [code(signature(one)), code(one.return?.type?.text), oneLine(one.description)]);
  const fired = events?.map((one) => [
    code(one.name),
    code(one.type?.text),
    oneLine(one.description),
  ]);
  return [
    `## \`<${tagName}>\``,
    description,
    table(['Property', 'Attribute', 'Type', 'Meaning'], properties),
    table(['Method', 'Returns', 'Meaning'], methods),
    table(['Event', 'Type', 'When'], fired),
    table(['Slot', 'Content'], simple(slots)),
    table(['Part', 'What it is'], simple(cssParts)),
    table(['CSS property', 'What it sets'], simple(cssProperties)),
  ].flat();
}

export function elementReference() {
  const { modules } = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
  return [
    '# Element reference',
    'Generated from the class comments by `npm run reference`. Every event bubbles and is composed. ' +
      'The CSS properties that all elements share are in [Look and language](theming.md).',
    ...modules.flatMap(({ declarations }) => section(declarations[0])),
    '## Event details',
    'A union may gain members in a later release.',
    table(
      ['Event', 'Field of `detail`', 'Type', 'Meaning'],
      eventDetails().map(({ event, name, type, description }) => [
        ...[event, name, type].map(code),
        oneLine(description),
      ]),
    ),
  ].join('\n\n');
}
