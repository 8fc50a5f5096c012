import { css } from 'lit';

export const figureStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    container-type: inline-size;
  }

  .row {
    position: relative;
    display: flex;
    flex: 1;
    align-items: center;
    padding: 0 1.07em 0.7em;
  }

  .value {
    min-width: 0;
    font-size: clamp(1em, (100cqi - var(--_sides, 3.5em)) * 1.6 / var(--_length, 1), 2.15em);
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.15;
    overflow-wrap: anywhere;
  }

  .missing {
    color: var(--_muted);
    font-size: 1.3em;
  }

  .fault {
    display: flex;
    gap: 0.4em;
    padding-inline-end: 2em;
    color: var(--_danger);
    font-size: 0.9em;
    overflow-wrap: anywhere;
  }

  /* Only the icon shows. The words stay, for screen readers. */
  .row .button {
    position: absolute;
    inset-block-end: 0.95em;
    inset-inline-end: 0.4em;
    justify-content: start;
    gap: 1em;
    width: 2em;
    min-width: 0;
    min-height: 2em;
    padding: 0 0.35em;
    overflow: hidden;
    opacity: var(--_tools);
  }

  /* Without a mouse the button always shows, so the value must keep clear of it. */
  @media (pointer: coarse) {
    .row {
      --_sides: 5em;

      padding-inline-end: 2.5em;
    }
  }

  ai-sql-editor {
    max-height: none;
    padding-bottom: 1.5em;
  }
`;
