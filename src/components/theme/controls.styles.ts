import { css } from 'lit';

/** Buttons, fields and the frames that every element draws in the same way. */
export const controlStyles = css`
  .button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 0.4em;
    min-width: 2.15em;
    min-height: 2.15em;
    padding: 0 0.7em;
    border: 1px solid var(--_border);
    border-radius: var(--_radius-small);
    background: var(--_surface);
    color: inherit;
    font: inherit;
    white-space: nowrap;
    cursor: pointer;
    transition: background-color 0.12s;
  }

  .button.quiet {
    border-color: transparent;
    background: none;
    color: var(--_muted);
  }

  .button:hover:enabled,
  .button[aria-expanded='true'],
  .button[aria-pressed='true'] {
    background: var(--_hover);
    color: var(--_text);
  }

  .button.primary,
  .button.primary:hover:enabled {
    border-color: transparent;
    background: var(--_accent);
    color: var(--_on-accent);
    font-weight: 500;
  }

  .button.primary:hover:enabled {
    filter: brightness(1.1);
  }

  .button.icon-only {
    padding: 0;
  }

  .button:disabled,
  .button[aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }

  .field {
    min-width: 0;
    min-height: 2.15em;
    padding: 0.25em 0.6em;
    border: 1px solid var(--_border);
    border-radius: var(--_radius-small);
    background: var(--_surface);
    color: inherit;
    font: inherit;
  }

  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }

  /* The outer frame of a view. */
  .card {
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  .alert {
    display: flex;
    align-items: flex-start;
    gap: 0.6em;
    padding: 0.65em 0.8em;
    border: 1px solid color-mix(in srgb, var(--_danger) 30%, var(--_surface));
    border-radius: var(--_radius-small);
    background: color-mix(in srgb, var(--_danger) 7%, var(--_surface));
    overflow-wrap: anywhere;
  }

  .alert > .icon {
    margin-top: 0.15em;
    color: var(--_danger);
  }

  /* An empty, loading or failed view: an icon, a <strong> title and a <p>. */
  .placeholder {
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 0.3em;
    padding: 1.5em;
    color: var(--_muted);
    text-align: center;
  }

  .placeholder > .icon {
    width: 3em;
    height: 3em;
    margin-bottom: 0.5em;
    padding: 0.75em;
    border-radius: 30%;
    background: color-mix(in srgb, currentColor 11%, transparent);
    color: var(--_accent);
  }

  .placeholder.failed > .icon {
    color: var(--_danger);
  }

  .placeholder strong {
    color: var(--_text);
    font-weight: 600;
  }

  .placeholder p {
    max-width: 36em;
    margin: 0;
    overflow-wrap: anywhere;
  }

  .spinner {
    flex: none;
    width: 1em;
    height: 1em;
    border: 2px solid var(--_border);
    border-top-color: var(--_accent);
    border-radius: 50%;
    animation: spin 0.8s linear infinite;
  }

  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;
