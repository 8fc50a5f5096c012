import { css } from 'lit';

export const sqlEditorStyles = css`
  :host {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 0.5em;
    max-height: 60%;
    padding: 0.7em 0.7em 0.5em;
    overflow: auto;
    border-top: 1px solid var(--_border);
    background: var(--_subtle);
  }

  textarea.field {
    field-sizing: content;
    min-height: 3em;
    max-height: 16em;
    padding: 0.6em 0.8em;
    font: 0.93em / 1.55 var(--_mono);
    tab-size: 2;
    resize: none;
  }

  .actions {
    display: flex;
    justify-content: end;
    gap: 0.3em;
    font-size: 0.93em;
  }
`;
