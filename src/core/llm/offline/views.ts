// The views on the page, as the declared tools and the conversation reveal them.
import type { LLMRequest, Message, ToolCall } from '../provider.js';
import type { ViewState } from './follow-up/current.js';
import type { Framing } from './grammar/framing.js';

export type ViewKind = 'grid' | 'chart' | 'dashboard';

export interface View {
  kind: ViewKind;
  /** Only where the tool offers a choice. */
  id?: string;
  canBeRead: boolean;
}

/** A view's state. For a dashboard it is that of the last tile. */
export interface Shown extends ViewState {
  view: View;
  isChart: boolean;
  spec?: { type?: string; title?: string };
  isFigure: boolean;
  tileId?: string;
}

const TOOLS = {
  grid: { read: 'get_grid_state', update: 'update_grid_data' },
  chart: { read: 'get_chart_state', update: 'update_chart' },
  dashboard: { read: 'get_dashboard_state', update: 'update_dashboard' },
};
const KINDS = Object.keys(TOOLS) as ViewKind[];

function parseObject(json: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(json) };
  } catch {
    return {};
  }
}

export function isUpdate({ name }: { name: string }): boolean {
  return KINDS.some((kind) => TOOLS[kind].update === name);
}

function isFor(view: View, call: ToolCall, use: 'read' | 'update'): boolean {
  const isSameId =
    view.id === undefined || parseObject(call.arguments)[`${view.kind}Id`] === view.id;
  return call.name === TOOLS[view.kind][use] && isSameId;
}

function callsIn(messages: Message[]): ToolCall[] {
  return messages.flatMap((message) => (message.role === 'assistant' ? message.toolCalls : []));
}

/** Every view that can be updated, the one that was changed last first. */
export function viewsOf({ tools, messages }: LLMRequest): View[] {
  const views = KINDS.flatMap((kind): View[] => {
    const update = tools.find(({ name }) => name === TOOLS[kind].update);
    const properties = update?.parameters?.properties as
      Record<string, { enum?: string[] }> | undefined;
    const ids = properties?.[`${kind}Id`]?.enum ?? [];
    const canBeRead = tools.some(({ name }) => name === TOOLS[kind].read);
    return !update
      ? []
      : ids.length > 1
        ? ids.map((id) => ({ kind, id, canBeRead }))
        : [{ kind, canBeRead }];
  });
  const calls = callsIn(messages);
  const lastUse = (view: View): number =>
    calls.findLastIndex((call) => isFor(view, call, 'update'));
  return views.sort((a, b) => lastUse(b) - lastUse(a));
}

/** Where the answer to a new request goes. */
export function targetFor(
  views: View[],
  { kind = 'grid', viewId, wantsDashboard, wantsNew }: Framing,
): View {
  const first = (wanted: ViewKind): View | undefined => views.find((view) => view.kind === wanted);
  const named = viewId === undefined ? undefined : views.find(({ id }) => id === viewId);
  const dashboard = wantsDashboard || wantsNew ? first('dashboard') : undefined;
  return named ?? dashboard ?? first(kind) ?? first('dashboard') ?? views[0];
}

export function callFor(
  view: View,
  use: 'read' | 'update',
  id: string,
  args: object = {},
): ToolCall {
  const json = JSON.stringify({ [`${view.kind}Id`]: view.id, ...args });
  return { id, name: TOOLS[view.kind][use], arguments: json };
}

/** What a view shows, by its state tool's answer in `turn`. Undefined if it is empty. */
export function shownIn(view: View, turn: Message[]): Shown | undefined {
  const call = callsIn(turn).find((one) => isFor(view, one, 'read'));
  const result = turn.find((message) => message.role === 'tool' && message.callId === call?.id);
  if (result?.role !== 'tool' || result.isError) return undefined;
  const { tiles, ...own } = parseObject(result.output);
  const tile: Record<string, unknown> | undefined = Array.isArray(tiles) ? tiles.at(-1) : undefined;
  const state = tile ? { ...tile, ...(tile.grid as object), tileId: tile.id } : own;
  const isChart = view.kind === 'chart' || tile?.kind === 'chart';
  const isFigure = tile?.kind === 'figure';
  if (typeof state.query !== 'string') return undefined;
  return { ...state, view, isChart, isFigure } as Shown;
}
