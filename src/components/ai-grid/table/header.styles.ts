import { css } from 'lit';

export const headerStyles = css`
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
    margin-inline: 0.2em -0.3em;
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
    margin-inline: -0.3em 0.2em;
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

  @media not (pointer: coarse) {
    .more:not(.filtered) {
      opacity: 0.4;
    }

    [part='header']:is(:hover, :focus-within) > .more {
      opacity: 1;
    }
  }

  @media (pointer: coarse) {
    .resizer {
      width: 12px;
    }
  }
`;
