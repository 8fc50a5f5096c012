import { css } from 'lit';

export const cellStyles = css`
  [part='cell'] {
    contain: size layout;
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
