import { ValueSignal } from '../../core/signals/index.js';

/** Replacements for English strings, by section and then by key. */
export type Translation = Record<string, object | undefined>;

interface Layer {
  language: string;
  table: Translation;
}

const SHIPPED = new Map<string, () => Promise<{ default: object }>>([
  ['ar', () => import('./ar.js')],
  ['de', () => import('./de.js')],
]);

const layers = new ValueSignal<readonly Layer[]>([]);
const matches = new Map<string, Translation[]>();
let loading: Promise<unknown> | undefined;

function change(update: (all: readonly Layer[]) => Layer[]): void {
  matches.clear();
  layers.update(update);
}

export function addTranslation(language: string, table: Translation): void {
  change((all) => [...all, { language: language.toLowerCase(), table }]);
}

/** A shipped table goes underneath the page's own. If it cannot be fetched, English stays. */
function loadShipped(language: string): void {
  const arriving = SHIPPED.get(language)?.().then(
    ({ default: table }) => change((all) => [{ language, table: table as Translation }, ...all]),
    console.error,
  );
  if (SHIPPED.delete(language)) loading = Promise.all([loading, arriving]);
}

/** Resolves once every language that has been asked for is there. */
export function whenTranslated(): Promise<unknown> | undefined {
  return loading;
}

/** The tables that apply to a locale, the one that wins last. Tracked. */
export function translationsFor(locale: string): Translation[] {
  const all = layers.get();
  const tag = `${locale.toLowerCase()}-`;
  let tables = matches.get(tag);
  if (!tables) {
    loadShipped(tag.split('-')[0]);
    tables = all
      .filter(({ language }) => tag.startsWith(`${language}-`))
      .sort((a, b) => a.language.length - b.language.length)
      .map(({ table }) => table);
    matches.set(tag, tables);
  }
  return tables;
}
