import { namesIn } from './chart-data.js';
import type { ChartSpec, ChartType } from './spec.js';
import { ROLES, rolesOf, TYPE_RULES, type Role } from './type-rules.js';

/** The columns that a spec draws: those that tell marks apart, and those that hold numbers. */
function columnsOf(spec: ChartSpec): { labels: string[]; measures: string[] } {
  const kinds = new Map(rolesOf(spec.type));
  const named = (isLabel: boolean) =>
    ROLES.filter((role) => kinds.has(role) && (kinds.get(role) === 'label') === isLabel).flatMap(
      (role) => namesIn(spec[role]),
    );
  return { labels: named(true), measures: named(false) };
}

/** The same columns in the roles of another type, or undefined if one would be left out. */
export function convertRoles(spec: ChartSpec, type: ChartType): ChartSpec | undefined {
  const { labels, measures } = columnsOf(spec);
  const { required } = TYPE_RULES[type];
  const numberRoles = Object.values(required).filter((kind) => kind !== 'label').length;

  const take = (role: Role): string[] => {
    const kind = required[role];
    if (role === 'y2') return measures.splice(-1);
    if (kind === 'numbers') return measures.splice(0);
    if (kind === 'label') return (labels.length > 0 ? labels : measures).splice(0, 1);
    if (kind === 'position' && measures.length < numberRoles) return labels.splice(0, 1);
    if (kind) return measures.splice(0, 1);
    // A name for each row would make a series of each.
    const namesPoints = TYPE_RULES[type].optional?.includes('label') && labels[0] !== spec.series;
    return role === 'series' && namesPoints ? [] : labels.splice(0, 1);
  };

  const converted: ChartSpec = { type };
  for (const [role] of rolesOf(type)) {
    const names = take(role);
    if (names.length === 0 && required[role]) return undefined;
    if (names.length > 0) Object.assign(converted, { [role]: names[1] ? names : names[0] });
  }
  return labels.length + measures.length === 0 ? converted : undefined;
}

const WORDING = ['title', 'format', 'currency', 'decimals', 'showValues'] as const;
const AXES = ['stack', 'xTitle', 'yTitle', 'min', 'max', 'scale'] as const;

/** For a person who picks another type, and who has no way to write the title again. */
export function switchType(spec: ChartSpec, type: ChartType): ChartSpec | undefined {
  const roles = convertRoles(spec, type);
  const hasSameAxes = TYPE_RULES[type].stacks && TYPE_RULES[spec.type].stacks;
  const kept = [...WORDING, ...(hasSameAxes ? AXES : [])].filter((key) => key in spec);
  return roles && { ...roles, ...Object.fromEntries(kept.map((key) => [key, spec[key]])) };
}
