import type { ReactiveController, ReactiveElement } from 'lit';
import { ValueSignal } from '../../core/signals/index.js';
import { translationsFor } from './translations.js';

/** Grows whenever a `lang` attribute changes in the document. */
const languageChanges = new ValueSignal(0);
let observer: MutationObserver | undefined;

/** The nearest `lang`, through shadow roots, as a tag that `Intl` accepts. */
export function localeOf(element: Element): string {
  for (let at: Element | undefined = element; at; at = (at.getRootNode() as ShadowRoot).host) {
    const lang = at.closest?.('[lang]')?.getAttribute('lang');
    if (!lang) continue;
    try {
      return Intl.getCanonicalLocales(lang.replaceAll('_', '-'))[0];
    } catch {
      break;
    }
  }
  return 'en';
}

/**
 * Gives an element its section of the string table, in the language of its place in the page.
 * A string is plain text, or a function of what it mentions and, last, of the locale if needed.
 * Reading `strings` or `locale` while rendering redraws the element when either changes.
 */
export class Localizer<Section extends object> implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #section: string;
  readonly #english: Section;
  #locale?: { tag: string; asOf: number };
  #strings?: { merged: Section; from: unknown };

  constructor(host: ReactiveElement, section: string, english: Section) {
    this.#host = host;
    this.#section = section;
    this.#english = english;
    host.addController(this);
  }

  get locale(): string {
    const asOf = languageChanges.get();
    if (this.#locale?.asOf !== asOf) this.#locale = { tag: localeOf(this.#host), asOf };
    return this.#locale.tag;
  }

  get strings(): Section {
    const tables = translationsFor(this.locale);
    if (this.#strings?.from !== tables) {
      const sections = tables.map((table) => table[this.#section]);
      this.#strings = { merged: Object.assign({}, this.#english, ...sections), from: tables };
    }
    return this.#strings.merged;
  }

  hostConnected(): void {
    this.#locale = undefined;
    this.#host.requestUpdate();
    observer ??= new MutationObserver(() => languageChanges.update((count) => count + 1));
    observer.observe(this.#host.getRootNode(), { attributeFilter: ['lang'], subtree: true });
    observer.observe(document, { attributeFilter: ['lang'], subtree: true });
  }
}
