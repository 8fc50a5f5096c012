import { css } from 'lit';

export const chartPictureStyles = css`
  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    max-height: min(5.9em, 34%);
    margin: 0.3em 0.7em 0;
    overflow: auto;
  }

  .legend button {
    display: flex;
    align-items: center;
    gap: 0.45em;
    max-width: 16em;
    min-height: 24px;
    padding: 0 0.45em;
    border: 0;
    border-radius: var(--_radius-small);
    outline-offset: -2px;
    background: none;
    color: inherit;
    font: inherit;
    font-size: 0.88em;
    cursor: pointer;
  }

  .legend button:hover {
    background: var(--_hover);
  }

  .legend bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .legend [aria-pressed='false'] {
    color: var(--_muted);
    text-decoration: line-through;
  }

  .legend [aria-pressed='false'] rect {
    fill: none;
  }

  .swatch {
    flex: none;
    width: 0.85em;
    height: 0.85em;
    stroke-width: 1.5;
  }

  /* The canvas follows this box, and must not push it open. */
  .plot {
    flex: 1 1 0;
    margin: 0.4em 0.6em 0.5em;
    overflow: hidden;
    border-radius: var(--_radius-small);
    contain: size;
  }

  .plot.scrolls {
    overflow-y: scroll;
    scrollbar-width: thin;
  }

  .tooltip {
    inset: 0 auto auto 0;
    grid-template-columns: minmax(0, auto) auto;
    gap: 0.1em 1.2em;
    max-width: min(26em, 90vw);
    margin: 0;
    padding: 0.55em 0.75em;
    border: 1px solid var(--_border);
    border-radius: var(--_radius-small);
    background: var(--_surface);
    box-shadow: var(--_shadow);
    color: var(--_text);
    font-size: 0.9em;
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  .tooltip:popover-open {
    display: grid;
  }

  .tooltip strong {
    grid-column: 1 / -1;
    font-weight: 600;
  }

  .tooltip .name {
    display: flex;
    align-items: center;
    gap: 0.45em;
    color: var(--_muted);
  }

  .tooltip .value {
    justify-self: end;
    font-variant-numeric: tabular-nums;
    font-weight: 500;
    white-space: nowrap;
  }

  .probes {
    position: absolute;
  }

  /* Nothing is seen to move: the end of the transition is how a change of theme is noticed. */
  .probe {
    position: absolute;
    forced-color-adjust: none;
    transition:
      color 1ms,
      font-size 1ms !important;
  }

  .probe.text {
    color: var(--_text);
  }

  .probe.muted {
    color: var(--_muted);
  }

  .probe.border {
    color: var(--_border);
  }

  .probe.surface {
    color: var(--_surface);
  }

  @media (forced-colors: active) {
    .probes {
      --_text: CanvasText;
      --_muted: CanvasText;
      --_border: GrayText;
      --_surface: Canvas;
    }
  }

  /* After Okabe and Ito's palette for colour blindness, with grey in place of black. */
  .probe.series-1 {
    color: var(--ai-chart-color-1, light-dark(#0072b2, #3d9be0));
  }

  .probe.series-2 {
    color: var(--ai-chart-color-2, light-dark(#e69f00, #f0b03a));
  }

  .probe.series-3 {
    color: var(--ai-chart-color-3, light-dark(#009e73, #26b98d));
  }

  .probe.series-4 {
    color: var(--ai-chart-color-4, light-dark(#cc79a7, #dc8fba));
  }

  .probe.series-5 {
    color: var(--ai-chart-color-5, light-dark(#56b4e9, #a3daf8));
  }

  .probe.series-6 {
    color: var(--ai-chart-color-6, light-dark(#d55e00, #ec7a2c));
  }

  .probe.series-7 {
    color: var(--ai-chart-color-7, light-dark(#d4c421, #f0e442));
  }

  .probe.series-8 {
    color: var(--ai-chart-color-8, light-dark(#6b7280, #9aa1af));
  }
`;
