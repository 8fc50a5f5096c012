import { css } from 'lit';

export const tableListStyles = css`
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .tables {
    min-height: 0;
    overflow: auto;
  }

  .table {
    position: relative;
  }

  .table + .table {
    border-top: 1px solid var(--_border);
  }

  .remove {
    position: absolute;
    inset-block-start: 0.85em;
    inset-inline-end: 0.4em;
  }

  summary {
    display: flex;
    align-items: center;
    gap: 0.6em;
    padding-block: 0.55em;
    padding-inline: 0.8em 2.9em;
    border-radius: var(--_radius);
    cursor: pointer;
  }

  summary:focus-visible {
    outline-offset: -2px;
  }

  details:not([open]) summary > .icon {
    rotate: -90deg;
  }

  summary > .icon,
  .size,
  .columns span {
    color: var(--_muted);
  }

  strong {
    font-weight: 600;
  }

  .name .size {
    font-size: 0.9em;
    white-space: normal;
  }

  .size span {
    white-space: nowrap;
  }

  .doubt {
    color: var(--_warning);
  }

  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5em;
    padding: 0 0.8em 0.8em;
    font-size: 0.92em;
    overflow-wrap: anywhere;
  }

  .columns,
  .choices {
    display: flex;
    flex-wrap: wrap;
    gap: 0.35em;
  }

  .columns li {
    padding: 0.1em 0.55em;
    border-radius: var(--_radius-small);
    background: var(--_hover);
  }

  .columns span {
    font-size: 0.9em;
    white-space: nowrap;
  }

  .note {
    display: grid;
    gap: 0.4em;
    padding-block: 0.1em;
    padding-inline-start: 0.7em;
    border-inline-start: 2px solid var(--_border);
  }

  .note.ambiguous,
  .note.mixed {
    border-color: var(--_warning);
  }

  .body .button {
    flex: initial;
    justify-self: start;
    white-space: normal;
  }
`;
