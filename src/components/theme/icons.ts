import { html, type TemplateResult } from 'lit';

/** Draws one stroked path on a 24 by 24 grid. An element may pass a path of its own. */
export function icon(path: string): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;
}

export const ALERT = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7.5v5.5M12 16.4v.1';
export const ARROW_DOWN = 'M12 5v14M6 13l6 6 6-6';
export const ARROW_UP = 'M12 19V5M6 11l6-6 6 6';
export const CHART = 'M4 4v16h16M9 16v-5M13.5 16V7M18 16v-7';
export const CHECK = 'M5 12.5l4.5 4.5L19 7.5';
export const CHEVRON_DOWN = 'M6 9.5l6 6 6-6';
export const CLOSE = 'M6 6l12 12M18 6L6 18';
export const CODE = 'M8 7l-5 5 5 5M16 7l5 5-5 5';
export const COPY = 'M9 9h11v11H9zM5 15H4V4h11v1';
export const DOWNLOAD = 'M12 4v11M7 10.5l5 5 5-5M5 20h14';
export const FILE = 'M6 3h8l5 5v13H6zM14 3v5h5';
export const MORE = 'M12 5v.6M12 11.7v.6M12 18.4v.6';
export const REDO = 'M15 5l5 5-5 5M20 10H9a5 5 0 0 0 0 10h3';
export const SEARCH = 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14M16 16l4.5 4.5';
export const SPARK = 'M12 3l2.2 6.8L21 12l-6.8 2.2L12 21l-2.2-6.8L3 12l6.8-2.2z';
export const TABLE = 'M4 5h16v14H4zM4 10h16M4 14.5h16M10 10v9';
export const TRASH = 'M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13';
export const UNDO = 'M9 5l-5 5 5 5M4 10h11a5 5 0 0 1 0 10h-3';
