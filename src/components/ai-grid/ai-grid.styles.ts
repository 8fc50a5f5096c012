import { css } from 'lit';

export const gridStyles = css`
  /* The size of the content stands in for a height, so a flex or grid parent can still stretch it. */
  :host {
    position: relative;
    contain: size;
    contain-intrinsic-size: 44em 34em;
    max-width: 100%;
    max-height: 100%;
    min-height: 0;
  }

  .frame {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    overflow: clip;
    container-type: size;
  }

  .toolbar,
  .filters,
  .footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.3em;
    padding: 0.5em;
    white-space: nowrap;
  }

  .toolbar > strong {
    flex: 1 1 auto;
    overflow: hidden;
    padding-inline: 0.4em;
    font-weight: 600;
    text-overflow: ellipsis;
  }

  .search {
    position: relative;
    display: flex;
    flex: 0 1000 15em;
    align-items: center;
    min-width: 7.5em;
    margin-inline-end: auto;
  }

  strong:empty ~ .search {
    order: -1;
  }

  .search > .icon {
    position: absolute;
    margin-inline: 0.6em;
    color: var(--_muted);
  }

  .search > .field {
    width: 100%;
    padding-inline-start: 2.1em;
  }

  .search:has(:disabled) {
    opacity: 0.45;
  }

  .filters {
    padding-top: 0;
    overflow-x: auto;
    scrollbar-width: thin;
  }

  .chip {
    display: flex;
    align-items: center;
    padding-inline-start: 0.7em;
    border-radius: var(--_radius-small);
    background: var(--_tint);
    font-size: 0.9em;
  }

  .chip > span {
    max-width: 24em;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .chip b {
    font-weight: 600;
  }

  .alert {
    flex: none;
    max-height: 30%;
    margin: 0 0.5em 0.5em;
    overflow: auto;
  }

  .alert > .button {
    margin-block: -0.35em;
    margin-inline: auto -0.4em;
  }

  .stage {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    border-top: 1px solid var(--_border);
    isolation: isolate;
  }

  /* Both signs of work wait a moment, so that a quick answer causes no flicker. */
  .busy::after {
    content: '';
    position: absolute;
    z-index: 3;
    inset: -1px 60% auto 0;
    height: 2px;
    background: linear-gradient(90deg, #0000, var(--_accent), #0000);
    transform: translate(-50%) scaleX(0);
    animation: sweep 1.1s 0.15s linear infinite;
  }

  /* Only a transform changes, so that no frame of it needs the main thread. */
  @keyframes sweep {
    50% {
      transform: translate(75%) scaleX(1);
    }
    to {
      transform: translate(200%) scaleX(0);
    }
  }

  .stale .body {
    opacity: 0.5;
    transition: opacity 0.2s 0.15s;
  }

  .instead {
    display: grid;
    flex: 1;
    min-height: 0;
    overflow: auto;
    scrollbar-width: thin;
  }

  .placeholder button {
    margin: 0.7em 0.2em 0;
    color: var(--_text);
  }

  .skeleton {
    display: grid;
    place-items: center;
    background:
      linear-gradient(#0000, var(--_surface)),
      linear-gradient(90deg, var(--_surface) 0.9em, #0000 0 80%, var(--_surface) 0) 0 0 / 25%,
      linear-gradient(#0000 35%, var(--_hover) 0 65%, #0000 0) 0 0 / 100% 2.6em;
  }

  .skeleton > p {
    display: flex;
    align-items: center;
    gap: 0.6em;
    padding: 0.5em 1em;
    border: 1px solid var(--_border);
    border-radius: 2em;
    background: var(--_surface);
    color: var(--_muted);
  }

  .footer {
    gap: 0.9em;
    min-height: 2.7em;
    padding-block: 0;
    padding-inline: 1em 0.3em;
    border-top: 1px solid var(--_border);
    color: var(--_muted);
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
  }

  .footer > span {
    unicode-bidi: plaintext;
  }

  .footer > .time + * {
    margin-inline-start: auto;
  }

  .count {
    color: var(--_text);
    font-weight: 500;
  }

  .selected {
    color: var(--_accent);
  }

  .time {
    overflow: hidden;
  }

  progress {
    flex: 0 1 9em;
    min-width: 2em;
    accent-color: var(--_accent);
  }

  @container (width < 34em) {
    .wide {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }

    .toolbar > .button {
      padding: 0 0.4em;
    }
  }

  @container (height < 24em) {
    .placeholder {
      padding: 0.4em;
    }

    .placeholder > .icon {
      display: none;
    }
  }

  /* In a small tile the rows matter most. A search in force must still be seen. */
  @container (height < 14em) {
    .toolbar:has(:placeholder-shown):not(:focus-within) {
      display: none;
    }

    .filters,
    .alert {
      margin-top: 0.5em;
    }

    .stage {
      margin-top: -1px;
    }
  }
`;
