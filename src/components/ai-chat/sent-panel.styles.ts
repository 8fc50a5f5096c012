import { css } from 'lit';

export const sentPanelStyles = css`
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: min(52em, 100vw - 2em);
    max-width: none;
    max-height: 85vh;
    padding: 0;
    color: inherit;
    box-shadow: var(--_shadow);
  }

  dialog::backdrop {
    background: #0b0d1366;
  }

  .title {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.6em 1.1em;
    border-bottom: 1px solid var(--_border);
  }

  h2 {
    margin: 0;
    font-size: 1.1em;
  }

  .requests {
    padding: 0.2em 1.1em 1em;
    overflow: auto;
  }

  .requests p,
  .request small,
  .request b,
  .request details {
    color: var(--_muted);
    font-weight: 400;
  }

  .request summary {
    padding: 0.3em 0;
    cursor: pointer;
  }

  .request > summary {
    padding: 0.6em 0;
    font-weight: 600;
  }

  .request + .request {
    border-top: 1px solid var(--_border);
  }

  .request small {
    float: inline-end;
    font-size: inherit;
  }

  .request pre {
    margin: 0.2em 0 0.7em;
    padding: 0.6em 0.75em;
    border-radius: var(--_radius-small);
    background: var(--_subtle);
    color: var(--_text);
    font: 0.86em/1.5 var(--_mono);
    direction: ltr;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
`;
