import { css } from 'lit';

/** Goes into the page, where the fields are. */
export const markStyles = css`
  [data-ai-filled] {
    --_mark: var(--ai-accent, light-dark(#4f46e5, #a0a6ff));

    /* A wash, since a ring alone would pass for the focus. */
    box-shadow:
      0 0 0 1px color-mix(in srgb, var(--_mark) 55%, transparent),
      inset 0 0 0 100vmax color-mix(in srgb, var(--_mark) 10%, transparent);
  }

  @media (forced-colors: active) {
    [data-ai-filled]:not(:focus-visible) {
      outline: 2px dashed;
    }
  }
`;

export const formStyles = css`
  /* The form is the page's own, and keeps the page's text. */
  :host {
    color: inherit;
    font-size: inherit;
    line-height: inherit;
  }

  .extras {
    color: var(--_text);
    font-size: var(--ai-font-size, 14px);
    line-height: 1.45;
  }

  .filled,
  .actions,
  .alert {
    margin-top: 1em;
  }

  .filled,
  .actions,
  .summary,
  .filled p {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5em;
  }

  .filled {
    padding: 0.75em;
    border-radius: var(--_radius);
    background: var(--_tint);
  }

  .summary {
    flex: 1 0 100%;
    flex-wrap: nowrap;
  }

  .summary .button {
    flex: none;
  }

  .filled p {
    flex: 1;
    flex-wrap: nowrap;
    margin: 0;
  }

  .filled p .icon {
    color: var(--_accent);
  }

  .filled .button {
    max-width: 100%;
  }

  .filled .button span {
    max-width: 14em;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .actions .button {
    padding-inline: 1em;
  }

  .actions .button.danger {
    margin-inline-start: auto;
  }

  .actions .button.danger:enabled {
    color: var(--_danger);
  }

  .asking .button.danger:enabled {
    border-color: currentColor;
  }

  .asking + .status {
    color: var(--_danger);
  }

  .status {
    margin: 0.6em 0 0;
    color: var(--_muted);
    overflow-wrap: anywhere;
  }
`;
