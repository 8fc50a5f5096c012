import { assignRoles } from '../../core/controllers/chart/assign-roles.js';
import { cellsOf, groupRows, type ChartData } from '../../core/controllers/chart/chart-data.js';
import { checkChart } from '../../core/controllers/chart/check-chart.js';
import { switchType } from '../../core/controllers/chart/convert-spec.js';
import { CHART_TYPES, type ChartSpec, type ChartType } from '../../core/controllers/chart/spec.js';
import { TYPE_RULES } from '../../core/controllers/chart/type-rules.js';

/** A large result is judged by its first rows, so that offering choices costs next to nothing. */
const SAMPLE = 5000;

function fits(spec: ChartSpec, data: ChartData): boolean {
  if (data.rows.length > TYPE_RULES[spec.type].maxRows) return false;
  const sample = { ...data, rows: data.rows.slice(0, SAMPLE) };
  try {
    checkChart(spec, sample);
  } catch {
    return false;
  }
  // A box of one value is just a dash.
  const isBoxed = spec.type === 'boxplot' && spec.x !== undefined;
  return !isBoxed || groupRows(cellsOf(sample, spec.x!)).length * 2 <= sample.rows.length;
}

/** The types that can show the same columns as `spec`, each with the spec that does so. */
export function typeChoices(given: ChartSpec, data: ChartData): Map<ChartType, ChartSpec> {
  const choices = new Map<ChartType, ChartSpec>();
  let spec: ChartSpec;
  try {
    spec = assignRoles(given, data);
  } catch {
    return choices;
  }
  for (const type of CHART_TYPES) {
    const other = type === spec.type ? spec : switchType(spec, type);
    if (other && (other === spec || fits(other, data))) choices.set(type, other);
  }
  return choices;
}
