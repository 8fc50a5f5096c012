import type { CSSResult, ReactiveElement } from 'lit';

/** Adds styles that were loaded after the element was defined. */
export function adoptLateStyles(host: ReactiveElement, ...styles: CSSResult[]): void {
  const root = host.shadowRoot!;
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, ...styles.map((css) => css.styleSheet!)];
}
