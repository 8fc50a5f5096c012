import type { ChartSpec, ChartType } from '../../../controllers/chart/spec.js';
import { isQuantity, isTime } from '../grammar/fields.js';
import type { Framing } from '../grammar/framing.js';
import { listed, Refusal } from '../refusal.js';
import { headersFor } from './headers.js';
import { isAggregate, type Field, type Plan } from './plan.js';

/** Such as "Average Salary by Department". */
export function titleFor(plan: Plan): string {
  const headers = headersFor(plan.outputs, plan.subject);
  const isMeasure = plan.outputs.map(({ field }) => isQuantity(field));
  const measures = listed(headers.filter((_, at) => isMeasure[at]));
  const others = listed(headers.filter((_, at) => !isMeasure[at]));
  if (plan.isWholeRow || !measures) return plan.subject.label;
  return others ? `${measures} by ${others}` : measures;
}

/** Gives each column of the result its role. Time makes a line, and categories make columns. */
export function chartSpecFor(plan: Plan, { type: asked, stack }: Framing): ChartSpec {
  const headers = headersFor(plan.outputs, plan.subject);
  const columns = plan.outputs.map(({ field }, at) => ({ field, name: headers[at] }));
  const isKey = (field: Field): boolean => plan.groups !== undefined && !isAggregate(field);
  const isMeasure = ({ field }: { field: Field }): boolean => isQuantity(field) && !isKey(field);
  const measures = columns.filter(isMeasure).map(({ name }) => name);
  const others = columns.filter((one) => !isMeasure(one));
  const [x, series] = others.toSorted((a, b) => Number(isTime(b.field)) - Number(isTime(a.field)));
  const title = titleFor(plan);
  const bare: ChartType = measures.length === 2 ? 'scatter' : 'histogram';
  const type = asked ?? (x ? (isTime(x.field) ? 'line' : 'column') : bare);
  const isRaw = plan.groups === undefined;

  if (type === 'histogram' && isRaw && columns.length === 1 && measures.length === 1) {
    return { type, title, x: measures[0] };
  }
  if (type === 'scatter' && measures.length === 2 && others.length < 2) {
    return { type, title, x: measures[1], y: measures[0], label: x?.name };
  }
  if (type === 'boxplot' && isRaw && measures.length === 1 && others.length < 2) {
    return { type, title, x: x?.name, y: measures[0] };
  }
  if (!x || measures.length === 0 || others.length > 2 || /histogram|scatter|boxplot/.test(type)) {
    throw new Refusal('A chart needs a number, and something to split it by.');
  }
  if (type === 'heatmap') return { type, title, x: x.name, y: series?.name, value: measures[0] };
  const y = measures.length === 1 ? measures[0] : measures;
  // People say "bar" for both, and time runs from left to right.
  const upright = type === 'bar' && isTime(x.field) ? 'column' : type;
  return {
    type: stack && !asked ? 'column' : upright,
    title,
    x: x.name,
    y,
    series: series?.name,
    stack,
  };
}
