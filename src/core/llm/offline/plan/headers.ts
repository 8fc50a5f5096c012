// Column headers that people can read.
import type { Column, Table } from '../vocabulary/catalog.js';
import { labelOf, lowerWords } from '../vocabulary/words.js';
import { isAggregate, type Field, type Output } from './plan.js';

const AGGREGATES = {
  sum: 'Total',
  avg: 'Average',
  median: 'Median',
  min: 'Lowest',
  max: 'Highest',
};
const TIME_AGGREGATES = { ...AGGREGATES, min: 'Earliest', max: 'Latest' };

/** A file's name, such as `export-2024`, says nothing about its rows. */
const isWorded = ({ label }: Table): boolean => /^[\p{L} ]+$/u.test(label);

function qualified({ label, table }: Column): string {
  return label.toLowerCase().startsWith(table.noun.toLowerCase())
    ? label
    : `${table.noun} ${label}`;
}

/** Among employees, the name of their department is headed "Department". */
function columnHeader(column: Column, subject?: Table): string {
  const { table, label } = column;
  if (table === subject || column.derived?.kind === 'shown') return label;
  if (column === table.title) return isWorded(table) ? table.noun : label;
  return /^(id|name|title|code|description)$/i.test(label) ? qualified(column) : label;
}

export function headerOf(field: Field, subject?: Table): string {
  switch (field.kind) {
    case 'column':
      return columnHeader(field.column, subject);
    case 'period':
      return labelOf(field.period);
    case 'entity':
      return field.table.noun;
    case 'count':
      if (!isWorded(field.table)) return 'Number of Rows';
      return /s$/.test(field.table.label)
        ? `Number of ${field.table.label}`
        : `${field.table.label} Count`;
    case 'distinct-count':
      return `${field.column.label.replace(/ ID$/i, '')} Count`;
    case 'aggregate': {
      const { label, kind, table } = field.column;
      const word = (kind === 'date' ? TIME_AGGREGATES : AGGREGATES)[field.aggregate];
      if (label === 'Total' && word !== 'Total' && isWorded(table))
        return `${word} ${table.noun} Total`;
      const isSaid = /Total|Average/.test(word) && lowerWords(label).includes(word.toLowerCase());
      return isSaid ? label : `${word} ${label}`;
    }
  }
}

/** A distinct header for each output. `taken` holds those that are in use already. */
export function headersFor(outputs: Output[], subject?: Table, taken: string[] = []): string[] {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  // Beside totals, a name alone would not say whose it is.
  const isSummary = outputs.some(({ field }) => isAggregate(field));
  return outputs.map(({ field, heading }) => {
    const group = heading && labelOf(heading).replaceAll('.', '');
    const column = field.kind === 'column' ? field.column : undefined;
    const owner = heading && column?.table.noun === group ? column?.table : subject;
    const own = headerOf(field, isSummary && column === owner?.title ? undefined : owner);
    // Under "Product", "Product Name" need only say "Name".
    const isRepeated = group && own.toLowerCase().startsWith(`${group.toLowerCase()} `);
    const first = group ? `${group}.${isRepeated ? own.slice(group.length + 1) : own}` : own;
    const second = field.kind === 'column' && !group ? qualified(field.column) : first;
    let name = used.has(first.toLowerCase()) ? second : first;
    for (let number = 2; used.has(name.toLowerCase()); number++) name = `${second} ${number}`;
    used.add(name.toLowerCase());
    return name;
  });
}
