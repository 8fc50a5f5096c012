import { css } from 'lit';

export const menuStyles = css`
  .menu {
    inset: auto;
    min-width: 13em;
    max-width: min(22em, 100vw - 12px);
    max-height: calc(100dvh - 12px);
    margin: 0;
    padding: 0.35em;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    outline: none;
    background: var(--_surface);
    box-shadow: var(--_shadow);
    color: inherit;
  }

  .menu hr {
    margin: 0.35em -0.35em;
    border: 0;
    border-top: 1px solid var(--_border);
  }

  .menu small {
    color: var(--_muted);
    font-size: 0.86em;
  }

  .list {
    max-height: 21em;
    overflow: auto;
    scrollbar-width: thin;
  }

  .item {
    display: flex;
    align-items: center;
    gap: 0.6em;
    width: 100%;
    min-height: 2.25em;
    padding: 0 0.6em;
    border: 0;
    border-radius: var(--_radius-small);
    outline-offset: -2px;
    background: none;
    color: inherit;
    font: inherit;
    white-space: nowrap;
    cursor: pointer;
  }

  .item:hover {
    background: var(--_hover);
  }

  .item:disabled {
    background: none;
    color: var(--_muted);
    cursor: default;
  }

  .item > .icon {
    color: var(--_muted);
  }

  .item[aria-pressed='true'],
  .item[aria-pressed='true'] > .icon {
    color: var(--_accent);
    font-weight: 600;
  }

  .item > span {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .item > input {
    flex: none;
    width: 1.1em;
    height: 1.1em;
    margin: 0;
    accent-color: var(--_accent);
    font: inherit;
  }

  .menu form {
    display: grid;
    gap: 0.4em;
    width: 21em;
    max-width: 100%;
    padding: 0.2em 0.5em 0.3em;
  }

  .condition {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.4em;
  }

  .condition > small {
    grid-column: span 2;
  }

  .condition > .field {
    width: 100%;
  }

  .condition:has(option[value$='empty']:checked) > .value {
    visibility: hidden;
  }

  .actions {
    display: flex;
    justify-content: end;
    gap: 0.3em;
    margin-top: 0.2em;
  }
`;
