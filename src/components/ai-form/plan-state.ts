import type { FormState, FormValue } from '../../core/controllers/form/form-view.js';
import type { ChangeSource } from '../../core/orchestrator/controller.js';
import { isSameValue, toFormValue } from './form-fields.js';

/** Values by field name. A map, since a field may be named `constructor`. */
export type Values = Map<string, FormValue>;

export const toMap = (record: object = {}): Values =>
  new Map(Object.entries(record ?? {}).map(([name, value]) => [name, toFormValue(value)]));

export interface Plan {
  /** The values to enter. */
  writes: Values;
  filled: Values;
}

/** The model's values, each marked with what the person had there. */
function planFill(live: FormState, next: FormState): Plan {
  const [values, filled] = [toMap(live.values), toMap(live.filled)];
  const differs = ([name, value]: [string, FormValue]): boolean =>
    values.has(name) && !isSameValue(values.get(name), value);
  const writes = new Map([...toMap(next.values)].filter(differs));
  for (const name of writes.keys()) if (!filled.has(name)) filled.set(name, values.get(name)!);
  return { writes, filled };
}

/** Undo and redo touch only what the model filled, and nothing that was edited since. */
function planUndo(live: FormState, next: FormState, edited: ReadonlySet<string>): Plan {
  const [values, was] = [toMap(next.values), toMap(live.filled)];
  const filled = new Map([...toMap(next.filled)].filter(([name]) => !edited.has(name)));
  const names = [...was.keys(), ...filled.keys()];
  return {
    writes: new Map(names.map((name) => [name, values.get(name) ?? was.get(name)!])),
    filled,
  };
}

/** What it takes to go from the form as it is to the state `next`. */
export function planState(
  live: FormState,
  next: FormState,
  source: ChangeSource | undefined,
  edited: ReadonlySet<string>,
): Plan {
  // One row's values must never land in another.
  if (next.row !== live.row) return { writes: new Map(), filled: toMap(live.filled) };
  if (source === 'model') return planFill(live, next);
  if (source === 'undo') return planUndo(live, next, edited);
  return { writes: toMap(next.values), filled: toMap(next.filled) };
}
