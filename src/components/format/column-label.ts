/** What people read above a column. */
export interface ColumnHeading {
  label: string;
  /** The header that this column shares with others. */
  group?: string;
}

/** A name with spaces is kept. In any other, underscores become spaces and words get capitals. */
export function columnLabel(name: string): string {
  if (/\s/.test(name)) return name;
  const words = name.split('_').filter(Boolean);
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join(' ') || name;
}

/** Splits `Product.Name` at its dot, unless the dot belongs to a phrase, a number or SQL. */
function splitGroup(name: string): [group: string, rest: string] | undefined {
  const [, group, rest] = /^([^.]*[^.\s])\.([^.\s].*)$/s.exec(name) ?? [];
  if (!group) return undefined;
  const isDecimal = /\d$/.test(group) && /^\d/.test(rest);
  const isInsideBrackets = /\([^)]*$/.test(group);
  const isExpression = /[-+*/|,]\s*\w+\.\D/.test(rest);
  return isDecimal || isInsideBrackets || isExpression ? undefined : [group, rest];
}

/** A heading for each name, in order. Names with the same dotted prefix share a group. */
export function columnHeadings(names: readonly string[]): ColumnHeading[] {
  const parts = names.map(splitGroup);
  const sizes = new Map<string, number>();
  for (const part of parts) if (part) sizes.set(part[0], (sizes.get(part[0]) ?? 0) + 1);
  return parts.map((part, index) =>
    part && sizes.get(part[0]) !== 1
      ? { label: columnLabel(part[1]), group: columnLabel(part[0]) }
      : { label: columnLabel(names[index]) },
  );
}
