import { css } from 'lit';

export const listStyles = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  .scroller {
    flex: 1 1 auto;
    min-height: 0;
    overflow: hidden auto;
    outline-offset: -2px;
    scrollbar-width: thin;
  }

  .messages {
    padding: 0.45em 0;
  }

  .message {
    display: flex;
    gap: 0.65em;
    padding: 0.45em 0.9em;
  }

  /* Long conversations lay out only what is in sight, and their end. */
  .old {
    content-visibility: auto;
    contain-intrinsic-size: auto 4em;
  }

  .body {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.4em;
    min-width: 0;
  }

  .own .body {
    flex: 0 1 auto;
    max-width: 88%;
    margin-inline-start: auto;
    padding: 0.5em 0.8em;
    border-radius: calc(var(--_radius) * 1.3);
    border-end-end-radius: calc(var(--_radius) * 0.4);
    background: var(--_tint);
  }

  .avatar {
    display: grid;
    flex: none;
    place-items: center;
    width: 2.1em;
    height: 2.1em;
    border-radius: 50%;
    background: var(--_tint);
    color: var(--_accent);
    font-size: 0.9em;
    font-weight: 600;
  }

  .byline {
    margin-bottom: -0.3em;
    color: var(--_muted);
    font-size: 0.86em;
    overflow-wrap: anywhere;
  }

  .byline b {
    color: var(--_text);
    font-weight: 600;
  }

  .latest {
    position: absolute;
    bottom: 0.6em;
    left: calc(50% - 1.1em);
    border-radius: 50%;
    box-shadow: var(--_shadow);
  }

  .text {
    overflow-wrap: anywhere;
  }

  .plain {
    white-space: pre-wrap;
  }

  .text :is(p, ul, ol, pre, blockquote, .table) {
    margin: 0.5em 0 0;
  }

  .text > :first-child,
  .text :is(li, blockquote) > :first-child {
    margin-top: 0;
  }

  .text :is(ul, ol) {
    padding-inline-start: 1.4em;
  }

  blockquote {
    padding-inline-start: 0.8em;
    border-inline-start: 3px solid var(--_border);
    color: var(--_muted);
  }

  a {
    color: var(--_accent);
  }

  hr {
    border: 0;
    border-top: 1px solid var(--_border);
  }

  code,
  pre {
    border-radius: var(--_radius-small);
    background: var(--_hover);
    font: 0.88em/1.5 var(--_mono);
  }

  code {
    padding: 0.1em 0.3em;
  }

  pre {
    margin: 0;
    padding: 0.6em 0.75em;
    direction: ltr;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  pre code {
    padding: 0;
    font: inherit;
  }

  .table {
    overflow-x: auto;
    overflow-wrap: normal;
  }

  table {
    border-collapse: collapse;
    font: inherit;
  }

  th,
  td {
    padding: 0.25em 0.7em;
    border-bottom: 1px solid var(--_border);
    text-align: start;
  }

  .right {
    text-align: end;
  }

  .center {
    text-align: center;
  }
`;
