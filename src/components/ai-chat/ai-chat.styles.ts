import { css } from 'lit';

export const chatStyles = css`
  :host,
  .frame {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }

  .card.frame {
    grid-template-rows: minmax(0, 1fr) auto auto;
  }

  /* The cap holds while the chat sizes itself; a height from the page overrules it. */
  ai-message-list {
    min-height: 100%;
    max-height: 20em;
  }

  .card > ai-message-input {
    margin: 0 0.75em;
  }

  .welcome {
    padding: 0.45em 0.9em;
  }

  .welcome p {
    display: flex;
    align-items: center;
    gap: 0.5em;
    margin: 0;
    font-size: 1.05em;
    font-weight: 600;
  }

  .welcome p .icon {
    color: var(--_accent);
  }

  .suggestions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.45em;
    margin-top: 0.7em;
  }

  .suggestions .button {
    flex: 0 1 auto;
    padding: 0.35em 0.8em;
    border-radius: var(--_radius);
    text-align: start;
    white-space: normal;
  }

  .suggestions .button:hover:enabled {
    border-color: var(--_accent);
    background: var(--_tint);
  }

  .bar {
    display: flex;
    align-items: center;
    gap: 0.15em;
    padding: 0.3em 0.75em;
    color: var(--_muted);
    font-size: 0.88em;
  }

  .mode,
  .status {
    display: flex;
    align-items: center;
    gap: 0.4em;
    min-width: 0;
    padding-inline: 0.25em;
  }

  .mode {
    margin-inline-end: auto;
  }

  .compact .bar {
    flex-wrap: wrap;
    padding-inline: 0.25em;
  }

  .compact .status {
    flex: 1 1 12em;
    overflow-wrap: anywhere;
  }

  .compact .mode {
    margin: 0;
  }

  .status.failed {
    color: var(--_danger);
  }
`;
