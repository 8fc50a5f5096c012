import { css } from 'lit';

/** Goes into the page, where the fields are. */
export const markStyles = css`
  [data-ai-filled] {
    --_mark: var(--ai-accent, light-dark(#4f46e5, #a0a6ff));

    box-shadow:
      0 0 0 1px var(--_mark),
      0 0 0 4px color-mix(in srgb, var(--_mark) 20%, transparent);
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

  .filled p {
    flex: 1 0 100%;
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

  .actions .danger {
    margin-inline-start: auto;
    color: var(--_danger);
  }

  .status {
    margin: 0.6em 0 0;
    color: var(--_muted);
    overflow-wrap: anywhere;
  }
`;
