import { css } from 'lit';

export const workspaceBarStyles = css`
  :host {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    align-items: center;
    gap: 0.3em 1em;
    color: var(--_muted);
  }

  .presence,
  .actions,
  ul {
    display: flex;
    align-items: center;
    gap: 0.5em;
  }

  .actions {
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 0.25em;
    margin-inline-start: auto;
  }

  .question {
    margin-inline-end: 0.4em;
    color: var(--_text);
  }

  ul {
    gap: 0.2em;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  ul:empty {
    display: none;
  }

  .avatar {
    display: grid;
    place-items: center;
    width: 2.3em;
    height: 2.3em;
    border: 1px solid transparent;
    border-radius: 50%;
    background: color-mix(in srgb, var(--_accent) 14%, var(--_surface));
    color: var(--_text);
    font-size: 0.85em;
    font-weight: 600;
    cursor: default;
  }

  .avatar.own {
    background: var(--_accent);
    color: var(--_on-accent);
  }
`;
