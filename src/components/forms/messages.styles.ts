import { css } from 'lit';

/** These go into the page itself. They have no specificity, so any rule of the page's wins. */
export const messageStyles = css`
  :where(.ai-field-error, .ai-form-error) {
    display: block;
    margin-block: 0.25em 0;
    color: var(--ai-danger, light-dark(#b4231c, #ff9a92));
    font-size: 0.875em;
    white-space: pre-line;
  }

  :where(.ai-form-error) {
    grid-column: 1 / -1;
    margin-block: 0.5em;
  }
`;
