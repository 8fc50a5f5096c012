import { html, type TemplateResult } from 'lit';
import { ValueSignal } from '../../core/signals/index.js';

/** Most replies are plain sentences, and need no parser to be downloaded. */
const MARKUP = /[*`~[|\\]|(?:^|\W)_|&#?\w+;|https?:|^\s*(?:[-+#>]|\d+[.)]\s)/m;

const parser = new ValueSignal<typeof import('./markdown.js') | undefined>(undefined);
let loading: Promise<void> | undefined;

/** Changes once, when the parser arrives. Tracked. */
export const hasParser = (): boolean => parser.get() !== undefined;

export const whenParserSettled = (): Promise<void> | undefined => loading;

export function plainText(text: string): TemplateResult {
  return html`<div class="text plain" dir="auto">${text}</div>`;
}

/** Markdown, shown as plain text until the parser has loaded, or if it cannot be. */
export function richText(text: string): TemplateResult {
  if (!MARKUP.test(text)) return plainText(text);
  loading ??= import('./markdown.js').then((module) => void parser.set(module), console.error);
  const blocks = parser.get()?.renderMarkdown(text);
  return blocks ? html`<div class="text" dir="auto">${blocks}</div>` : plainText(text);
}
