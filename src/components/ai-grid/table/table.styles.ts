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
    scrollbar-color: color-mix(in srgb, var(--_muted) 55%, #0000) var(--_surface);
    outline: none;
    font-variant-numeric: tabular-nums;
    cursor: default;
    -webkit-tap-highlight-color: #0000;
    -webkit-user-select: none;
    user-select: none;
  }

  /* The message lies over the empty table, whose scrollbar so stays at the foot. */
  .table:not([hidden]) + .instead {
    position: absolute;
    inset: var(--_head) 0 12px;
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

  .body {
    position: relative;
    z-index: 0;
    overflow: clip;
  }

  /* Rows cover this pattern. It shows only where the browser scrolls ahead of the script. It stands
     still, since without a GPU, painting it all down the body takes longer than the rows do. */
  .stage:not(.stale) .table.long {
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
    clip-path: inset(0 -8px 0 0);
  }

  .shifted .edge:dir(rtl) {
    clip-path: inset(0 0 0 -8px);
  }

  @media (pointer: coarse) {
    [role='row']:not([part='group-row'], .body > *) {
      height: var(--ai-grid-row-height, 3.1em);
    }
  }
`;
