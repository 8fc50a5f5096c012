import { css } from 'lit';

export const boardStyles = css`
  .frame {
    container: board / inline-size;
  }

  .card + .frame .board:has(.tile) {
    margin-top: var(--ai-dashboard-gap, 0.85em);
  }

  .board {
    display: grid;
    grid-auto-rows: minmax(var(--ai-dashboard-row-height, 7.4em), auto);
    grid-template-columns: repeat(12, minmax(0, 1fr));
    gap: var(--ai-dashboard-gap, 0.85em);
  }

  .tile {
    --_tools: 0;

    position: relative;
    display: flex;
    grid-area: span var(--_height) / span var(--_width);
    flex-direction: column;
    overflow: hidden;
    scroll-margin: 1em;
  }

  .tile:is(:hover, :focus-within) {
    --_tools: 1;
  }

  .tile.dragged {
    border-color: var(--_accent);
    box-shadow:
      0 0 0 1px var(--_accent),
      var(--_shadow);
  }

  .board:has(.dragged) {
    user-select: none;
  }

  .head {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    min-height: 2.75em;
    padding-block-start: 0.3em;
    padding-inline: 1.07em 0.4em;
  }

  .name {
    flex: 1;
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .figure .name {
    color: var(--_muted);
    font-weight: 500;
  }

  /* They lie over the end of the title, which has the whole width while they are not wanted. */
  .tools {
    position: absolute;
    inset-inline-end: 0.4em;
    display: flex;
    background: var(--_surface);
    opacity: var(--_tools);
  }

  .tools .button {
    min-width: 2em;
    min-height: 2em;
  }

  .button.move {
    cursor: grab;
    touch-action: none;
  }

  .move .icon {
    stroke-width: 2.6;
  }

  .button.resize {
    position: absolute;
    inset-block-end: 0;
    inset-inline-end: 0;
    align-items: end;
    justify-content: end;
    min-width: 24px;
    min-height: 24px;
    outline-offset: -2px;
    opacity: var(--_tools);
    cursor: nwse-resize;
    touch-action: none;
  }

  .button.resize:hover:enabled {
    background: none;
  }

  .resize:dir(rtl) {
    cursor: nesw-resize;
  }

  .resize:dir(rtl) .icon {
    scale: -1 1;
  }

  .view {
    flex: 1 1 auto;
  }

  :is(ai-chart, ai-grid).view {
    height: 0;
    min-height: 0;
    max-height: none;
  }

  .view::part(frame) {
    border: 0;
    border-radius: 0;
  }

  .view::part(title) {
    display: none;
  }

  .view::part(legend) {
    margin-top: 0;
  }

  .view::part(footer) {
    padding-inline-end: 24px;
  }

  .notice {
    position: sticky;
    bottom: 1em;
    z-index: 5;
    display: flex;
    align-items: center;
    gap: 0.4em;
    width: fit-content;
    max-width: 100%;
    margin: 0.85em auto 0;
    padding-block: 0.35em;
    padding-inline: 1em 0.35em;
    box-shadow: var(--_shadow);
  }

  .notice span {
    margin-inline-end: 0.6em;
    overflow-wrap: anywhere;
  }

  @media (pointer: coarse) {
    .tile {
      --_tools: 1;
    }

    .tools {
      position: static;
    }

    .figure .name {
      line-height: 1.2;
      white-space: normal;
    }
  }

  @container board (width < 44em) {
    .board {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }

    .tile {
      --_stacked: 1;

      grid-column: span 2;
    }

    .tile.figure {
      grid-column: span 1;
    }
  }
`;
