// Chooses the view that a request changes, and the arguments of its tool.
import type { ChartSpec } from '../../controllers/chart/spec.js';
import { readCurrent } from './follow-up/current.js';
import type { Framing } from './grammar/framing.js';
import { interpret, type Answer, type Question } from './interpret.js';
import { listed, Refusal } from './refusal.js';
import { targetFor, type Shown, type View } from './views.js';

export interface Update {
  view: View;
  args: object;
  /** What to say once the tool has accepted it. */
  sentence: string;
}

interface Content {
  query?: string;
  spec?: Partial<ChartSpec>;
  title?: string;
  kind?: 'grid' | 'chart' | 'figure';
  tileId?: string;
}

function argumentsFor({ kind }: View, { query, spec, tileId, ...tile }: Content): object {
  if (kind === 'dashboard')
    return { tiles: [{ id: tileId, ...tile, query, spec: spec && { ...spec, title: undefined } }] };
  return kind === 'chart' ? { query, spec } : { query };
}

function chartName(type?: string): string {
  if (!type || /histogram|heatmap|treemap|boxplot/.test(type)) return type ?? 'chart';
  return `${type} chart`;
}

const withArticle = (noun: string): string => `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;

/** "make it a pie chart", "stack it", "plot it", "as a table": the rows stay as they are. */
function redraw(framing: Framing, views: View[], source?: Shown): Update {
  const { kind, type, stack } = framing;
  if (!kind) throw new Refusal('I found no table or column in that request.');
  if (!source) throw new Refusal('There is nothing to redraw yet. Please say what to show.');
  const isInPlace = source.isChart && kind === 'chart';
  const view = isInPlace ? source.view : targetFor(views, framing);
  if (view.kind !== kind && view.kind !== 'dashboard')
    throw new Refusal(`There is no ${kind} here.`);
  const isLine = source.spec?.type === 'line' && stack === 'stacked';
  const spec = {
    type: type ?? (isLine ? 'area' : isInPlace ? undefined : 'column'),
    stack,
    // A new type resets the options.
    title: isInPlace ? source.spec?.title : undefined,
  } as const;
  const content: Content = { query: source.query, kind, spec: kind === 'chart' ? spec : undefined };
  if (view === source.view) content.tileId = source.tileId;
  const restacked = `${stack === 'none' ? 'Unstacked' : 'Stacked'} the chart.`;
  const drawn = `Showing the same rows as ${withArticle(kind === 'grid' ? 'table' : chartName(spec.type))}.`;
  return { view, args: argumentsFor(view, content), sentence: stack && !type ? restacked : drawn };
}

function change(
  answer: Answer & { kind: 'follow-up' },
  source: Shown,
  { type, stack }: Framing,
): Update {
  const { view, tileId, isChart } = source;
  // Naming the type again makes the chart find the roles of its new columns.
  const roles = ['x', 'y', 'series', 'title'];
  const fresh = answer.hasSameColumns ? undefined : { clear: roles };
  const spec = isChart && (type || stack || fresh) ? { type, stack, ...fresh } : undefined;
  const sentence = `${listed(answer.done).replace(/^./, (first) => first.toUpperCase())}.`;
  return { view, args: argumentsFor(view, { query: answer.query, spec, tileId }), sentence };
}

/** A figure holds one number, so "add total revenue" asks for a tile of its own. */
function besideFigure(framing: Framing, last?: Shown): Framing {
  const rest = framing.rest.replace(/^add\s+/i, '');
  return last?.isFigure && rest !== framing.rest ? { ...framing, rest, wantsNew: true } : framing;
}

/** `shown` holds what the views show, the one that was changed last first. */
export async function chooseUpdate(
  question: Omit<Question, 'isChart'>,
  views: View[],
  shown: Shown[],
): Promise<Update> {
  const { database, tables, signal } = question;
  const framing = besideFigure(question.framing, shown[0]);
  const isMeant = ({ view, isChart }: Shown): boolean =>
    framing.viewId === undefined
      ? !framing.kind || isChart === (framing.kind === 'chart')
      : view.id === framing.viewId;
  if (framing.rest === '') {
    const isRestyling = framing.stack !== undefined || (framing.type && shown[0]?.isChart);
    return redraw(framing, views, isRestyling ? shown.find(isMeant) : shown[0]);
  }
  const view = targetFor(views, framing);
  const isChart = view.kind === 'chart' || (view.kind === 'dashboard' && framing.kind === 'chart');
  const source = framing.wantsNew ? undefined : shown.find(isMeant);
  const current = source && (await readCurrent(database, tables, source, signal));
  const answer = await interpret({ ...question, framing, isChart, current });
  if (answer.kind === 'follow-up') return change(answer, source!, framing);

  const { query, spec, text, title, isFigure } = answer;
  const kind = spec ? 'chart' : isFigure ? 'figure' : 'grid';
  // A spec of the same type merges into the one before it.
  const stale = ['series', 'stack', 'label', 'x'].filter(
    (key) => spec?.[key as keyof ChartSpec] === undefined,
  );
  const whole =
    spec && view.kind === 'chart'
      ? { ...spec, clear: [...stale, 'format', 'currency', 'min', 'max', 'xTitle', 'yTitle'] }
      : spec;
  const args = argumentsFor(view, { query, spec: whole, title, kind });
  if (spec)
    return { view, args, sentence: `Drew ${withArticle(chartName(spec.type))} of ${text}.` };
  const note = framing.kind === 'chart' ? 'There is no chart here, so this is a table. ' : '';
  return { view, args, sentence: `${note}Showing ${text}.` };
}
