import { css } from 'lit';

export const tableStyles = css`
  .table {
    --_line: color-mix(in srgb, var(--_border) 65%, var(--_surface));

    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    overscroll-behavior-x: contain;
    scrollbar-width: thin;
    scrollbar-color: color-mix(in srgb, var(--_muted) 55%, #0000) #0000;
    outline: none;
    font-variant-numeric: tabular-nums;
    cursor: default;
    -webkit-tap-highlight-color: #0000;
    -webkit-user-select: none;
    user-select: none;
  }

  .table:has(+ .instead) {
    flex: none;
  }

  .head,
  .body {
    width: var(--_width);
    min-width: 100%;
  }

  .head {
    position: sticky;
    z-index: 2;
    top: 0;
  }

  /* Rows cover this pattern. It shows only where the browser scrolls ahead of the script. */
  .body {
    position: relative;
    z-index: 0;
    overflow: clip;
    background:
      linear-gradient(90deg, var(--_surface) 0.9em, #0000 0 80%, var(--_surface) 0) 0 0 / 10em,
      linear-gradient(#0000 35%, var(--_hover) 0 65%, #0000 0) 0 0 / 100% var(--_row);
  }

  [role='row'] {
    position: relative;
    display: flex;
    height: var(--ai-grid-row-height, 2.6em);
    border-bottom: 1px solid var(--_border);
    background: var(--_subtle);
  }

  .body > [role='row'] {
    position: absolute;
    inset-inline: 0;
    height: var(--_row);
    border-color: var(--_line);
    background: var(--_surface);
    contain: layout size;
  }

  [part='group-row'] {
    height: 2.1em;
    border: 0;
  }

  @media (hover: hover) {
    .body > [role='row']:hover {
      background: var(--_subtle);
    }

    .more:not(.filtered) {
      opacity: 0;
    }

    [part='header']:is(:hover, :focus-within) > .more {
      opacity: 1;
    }
  }

  .table .body [aria-selected='true'] {
    background: var(--_tint);
  }

  :is(.single, .multiple) .body,
  [part='header'] {
    cursor: pointer;
  }

  [aria-colindex] {
    position: absolute;
    display: flex;
    flex: none;
    align-items: center;
    height: 100%;
    padding: 0 0.9em;
    white-space: nowrap;
  }

  [aria-colindex]:focus-visible,
  .none [part='cell']:focus {
    border-radius: 3px;
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }

  [aria-colindex] > span {
    overflow: hidden;
    text-overflow: ellipsis;
    unicode-bidi: plaintext;
  }

  [data-align='end'] > span,
  [data-align='center'] > span {
    margin-inline-start: auto;
  }

  [data-align='center'] > span {
    margin-inline-end: auto;
  }

  [aria-colindex].sticky {
    position: sticky;
    z-index: 1;
    background: inherit;
  }

  .edge {
    border-inline-end: 1px solid var(--_border);
  }

  .shifted .edge {
    box-shadow: 0 0 8px #0003;
    clip-path: inset(0 -8px -1px 0);
  }

  .shifted .edge:dir(rtl) {
    clip-path: inset(0 0 -1px -8px);
  }

  [role='columnheader'] {
    color: var(--_muted);
  }

  [role='columnheader'] > span {
    font-size: 0.93em;
    font-weight: 600;
  }

  [part='header']:hover,
  [aria-sort] {
    color: var(--_text);
  }

  [part='group-header'] {
    color: var(--_text);
  }

  [part='group-header']::after {
    content: '';
    position: absolute;
    inset: auto 0.9em 0;
    border-top: 1px solid var(--_border);
  }

  /* A wide group's label stays in view while its columns scroll. */
  [part='group-header']:not(.sticky) > span {
    position: sticky;
    inset-inline-start: calc(var(--_sticky) + 0.9em);
  }

  .sort {
    display: flex;
    align-items: center;
    margin-inline: 0.25em;
    color: var(--_accent);
    font-size: 0.85em;
  }

  .sort::after {
    content: attr(data-level);
    font-size: 0.85em;
  }

  .more {
    display: grid;
    flex: none;
    place-items: center;
    width: 24px;
    height: 24px;
    margin-inline: auto -0.5em;
    padding: 0;
    border: 0;
    border-radius: var(--_radius-small);
    background: none;
    color: var(--_muted);
    font: inherit;
    cursor: inherit;
  }

  .more:hover,
  .more.filtered {
    background: var(--_tint);
    color: var(--_accent);
  }

  /* The label of a column of numbers must end where the numbers do. */
  [part='header'][data-align='end'] > .more {
    order: -2;
    margin-inline: -0.4em auto;
  }

  [data-align='end'] > .sort {
    order: -1;
  }

  [part='header'][data-align='end'] > span {
    margin: 0;
  }

  .resizer {
    position: absolute;
    inset-block: 0;
    inset-inline-end: 0;
    width: 8px;
    cursor: col-resize;
    touch-action: none;
  }

  .resizer::after {
    content: '';
    position: absolute;
    inset: 28% 0;
    border-inline-end: 1px solid var(--_border);
  }

  .resizer:is(:hover, :active)::after {
    inset: 0;
    border-inline-end: 2px solid var(--_accent);
  }

  .null,
  .empty,
  .blob,
  .false {
    color: var(--_muted);
  }

  .null {
    padding-inline-end: 1px;
    font-size: 0.8em;
    font-style: italic;
    letter-spacing: 0.03em;
  }

  .blob {
    padding: 0.1em 0.5em;
    border-radius: 0.4em;
    background: var(--_hover);
    font: 0.85em var(--_mono);
  }

  .empty::before {
    content: '""';
    font-family: var(--_mono);
  }

  .true::before,
  .false::before {
    content: '';
    display: inline-block;
    width: 0.6em;
    height: 0.6em;
    margin-inline-end: 0.55em;
    border: 1px solid;
    border-radius: 50%;
    vertical-align: 0.05em;
  }

  .true::before {
    border: 0.3em solid var(--_success);
  }

  [part='cell'][data-align='start'] > .custom {
    flex: 1;
  }

  .body [aria-busy] span {
    width: 70%;
    height: 30%;
    border-radius: 1em;
    background: var(--_hover);
  }

  .check {
    position: relative;
    flex: none;
    order: -3;
    width: 16px;
    height: 16px;
    margin-inline-end: 14px;
    border: 1px solid color-mix(in srgb, var(--_muted) 75%, var(--_surface));
    border-radius: 4px;
    background: var(--_surface);
  }

  /* A larger target than the box that is seen. */
  .check::before {
    content: '';
    position: absolute;
    inset: -10px;
  }

  :is([aria-selected='true'] .check, .all, .some) {
    border-color: var(--_accent);
    background: var(--_accent);
  }

  :is([aria-selected='true'] .check, .all, .some)::after {
    content: '';
    position: absolute;
    inset: 3px 2px 6px;
    border: solid var(--_on-accent);
    border-width: 0 0 2px 2px;
    rotate: -48deg;
  }

  .check.some::after {
    rotate: none;
    border-left: 0;
  }

  @media (pointer: coarse) {
    [role='row']:not([part='group-row'], .body > *) {
      height: var(--ai-grid-row-height, 3.1em);
    }

    .resizer {
      width: 12px;
    }
  }

  @media (forced-colors: active) {
    .table .body [aria-selected='true'] {
      --_muted: HighlightText;
      --_accent: HighlightText;
      --_on-accent: Highlight;
      --_success: HighlightText;
      --_hover: Highlight;

      background: Highlight;
      color: HighlightText;
      forced-color-adjust: none;
    }

    .body [aria-busy] span,
    .more.filtered {
      border: 1px solid GrayText;
    }
  }
`;
