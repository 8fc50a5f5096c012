import { css } from 'lit';

/** What `<ai-chat>` draws inside a message: steps, changes, errors and actions. */
export const answerStyles = css`
  .note,
  summary {
    display: flex;
    align-items: center;
    gap: 0.45em;
    color: var(--_muted);
    font-size: 0.9em;
  }

  summary {
    min-height: 24px;
    border-radius: var(--_radius-small);
    cursor: pointer;
  }

  summary > span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  summary:hover {
    color: var(--_text);
  }

  details[open] > summary > .icon:last-child {
    rotate: 180deg;
  }

  .steps > div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.4em;
    margin-top: 0.3em;
    padding-inline-start: 0.75em;
    border-inline-start: 2px solid var(--_border);
    color: var(--_muted);
    font-size: 0.92em;
  }

  .refused > .icon {
    color: var(--_danger);
  }

  .change {
    border: 1px solid var(--_border);
    border-radius: var(--_radius-small);
  }

  .change > :is(summary, .note) {
    padding: 0.4em 0.65em;
    color: var(--_text);
  }

  .change .icon:first-child {
    color: var(--_success);
  }

  .change small {
    margin-inline-start: auto;
    color: var(--_muted);
    font-size: inherit;
  }

  .change pre {
    margin: 0 0.45em 0.45em;
  }

  .change.undone .icon:first-child {
    color: var(--_muted);
  }

  .offers {
    display: flex;
    flex-wrap: wrap;
    gap: 0.45em;
  }

  .offers .button {
    flex: 0 1 auto;
    padding-block: 0.35em;
    text-align: start;
    white-space: normal;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.15em;
    font-size: 0.9em;
  }

  .actions .note {
    margin-inline-end: 0.5em;
    font-size: 1em;
  }
`;
