import { css } from 'lit';

export const inputStyles = css`
  .box {
    padding: 0.35em;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    transition:
      border-color 0.12s,
      box-shadow 0.12s;
  }

  .box:has(textarea:focus) {
    border-color: var(--_accent);
    outline: 3px solid color-mix(in srgb, var(--_accent) 18%, transparent);
  }

  .row {
    display: flex;
    align-items: flex-end;
    gap: 0.25em;
  }

  /* An invisible copy of the text gives the field its height. */
  .grow {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
  }

  .grow::after {
    content: attr(data-text) ' ';
    visibility: hidden;
    overflow: hidden;
  }

  textarea,
  .grow::after {
    grid-area: 1 / 1;
    max-height: 10em;
    margin: 0;
    padding: 0.35em 0.45em;
    font: inherit;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  textarea,
  textarea:focus-visible {
    border: 0;
    outline: 0;
    background: none;
    color: inherit;
    resize: none;
  }

  textarea:placeholder-shown {
    overflow: hidden;
    white-space: nowrap;
  }

  /* Phones zoom in on a field whose text is smaller than this. */
  @media (pointer: coarse) {
    textarea,
    .grow::after {
      font-size: max(1em, 16px);
    }
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.35em;
    margin: 0 0 0.35em;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: 0.35em;
    max-width: 100%;
    padding-inline-start: 0.6em;
    border-radius: var(--_radius-small);
    background: var(--_hover);
    font-size: 0.9em;
  }

  li span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .alert {
    margin-bottom: 0.35em;
  }
`;
