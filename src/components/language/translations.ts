import { ValueSignal } from '../../core/signals/index.js';

/** Replacements for English strings, by section and then by key. */
export type Translation = Record<string, object | undefined>;

const registered = new ValueSignal<readonly { language: string; table: Translation }[]>([]);
const matches = new Map<string, Translation[]>();

export function addTranslation(language: string, table: Translation): void {
  matches.clear();
  registered.update((all) => [...all, { language: language.toLowerCase(), table }]);
}

/** The tables that apply to a locale, the one that wins last. Tracked. */
export function translationsFor(locale: string): Translation[] {
  const all = registered.get();
  const tag = `${locale.toLowerCase()}-`;
  let tables = matches.get(tag);
  if (!tables) {
    tables = all
      .filter(({ language }) => tag.startsWith(`${language}-`))
      .sort((a, b) => a.language.length - b.language.length)
      .map(({ table }) => table);
    matches.set(tag, tables);
  }
  return tables;
}
