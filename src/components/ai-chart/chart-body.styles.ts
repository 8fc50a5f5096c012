import { css } from 'lit';

export const chartBodyStyles = css`
  .title {
    flex: none;
    padding: 0.8em 1em 0;
    overflow: hidden;
    font-size: 1.07em;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .content {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  /* A quick reload does not flicker. */
  .content[aria-busy='true'] > :is(.plot, .legend, .rows) {
    opacity: 0.4;
    transition: opacity 0.2s 0.15s;
  }

  .content > .placeholder {
    justify-content: safe center;
    min-height: 0;
    padding-block: 0.5em;
    overflow: auto;
  }

  .placeholder .button {
    margin-top: 0.6em;
    color: var(--_text);
  }

  .footer,
  .pager {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: end;
    gap: 0 0.1em;
    padding-block: 0.25em;
    padding-inline: 1.05em 0.4em;
    border-top: 1px solid var(--_border);
    color: var(--_muted);
    font-size: 0.93em;
  }

  .footer {
    flex-wrap: wrap;
  }

  .summary {
    flex: 1 1 0;
    overflow: hidden;
    font-variant-numeric: tabular-nums;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .summary.warning {
    flex-basis: auto;
    color: var(--_warning);
    white-space: normal;
  }

  .picker {
    display: inline-flex;
    align-items: center;
  }

  .picker select {
    appearance: none;
    field-sizing: content;
    padding-inline-end: 1.8em;
  }

  .picker option {
    background: var(--_surface);
    color: var(--_text);
  }

  .picker .icon {
    margin-inline: -1.55em 0.4em;
    pointer-events: none;
  }

  @container chart (width < 42em) {
    /* The words stay, for screen readers. */
    .footer > .button {
      justify-content: start;
      gap: 1em;
      width: 2.15em;
      padding: 0 calc(0.5em - 1px);
      overflow: hidden;
    }
  }

  .menu {
    margin: 0;
    padding: 0.3em;
    border: 1px solid var(--_border);
    border-radius: var(--_radius-small);
    background: var(--_surface);
    box-shadow: var(--_shadow);
  }

  .menu .button {
    display: flex;
    justify-content: start;
    width: 100%;
    color: var(--_text);
  }

  .rows {
    flex: 1 1 0;
    overflow: auto;
    scrollbar-width: thin;
    outline-offset: -2px;
  }

  .title + .content .rows {
    margin-top: 0.4em;
  }

  table {
    width: 100%;
    border-spacing: 0;
    font: inherit;
    color: inherit;
  }

  th,
  td {
    padding: 0.4em 1.07em;
    border-bottom: 1px solid var(--_border);
    text-align: start;
  }

  th {
    position: sticky;
    top: 0;
    background: var(--_surface);
    color: var(--_muted);
    font-weight: 600;
  }

  .number {
    font-variant-numeric: tabular-nums;
    text-align: end;
  }

  .pager [aria-disabled='true'] {
    opacity: 0.4;
    pointer-events: none;
  }
`;
