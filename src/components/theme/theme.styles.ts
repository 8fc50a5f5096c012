import { css } from 'lit';

/**
 * Pages set `--ai-*` anywhere above an element. Styles read the `--_*` twin, which holds the
 * default. Colours follow the page's `color-scheme`.
 */
export const themeStyles = css`
  :host {
    --_accent: var(--ai-accent, light-dark(#4f46e5, #a0a6ff));
    --_on-accent: var(--ai-on-accent, light-dark(#fff, #14152b));
    --_surface: var(--ai-surface, light-dark(#fff, #17191f));
    --_text: var(--ai-text, light-dark(#1b1f2a, #e8eaf0));
    --_muted: var(--ai-muted, light-dark(#5b6373, #a1a8b8));
    --_border: var(--ai-border, light-dark(#e0e3ea, #30343f));
    --_danger: var(--ai-danger, light-dark(#b4231c, #ff9a92));
    --_warning: var(--ai-warning, light-dark(#8a5300, #f2c266));
    --_success: var(--ai-success, light-dark(#13703f, #6fd69c));
    --_radius: var(--ai-radius, 10px);
    --_mono: var(--ai-font-mono, ui-monospace, 'SF Mono', Menlo, Consolas, monospace);
    --_radius-small: calc(var(--_radius) * 0.6);
    --_subtle: color-mix(in srgb, var(--_text) 3.5%, var(--_surface));
    --_hover: color-mix(in srgb, var(--_text) 7%, var(--_surface));
    --_tint: color-mix(in srgb, var(--_accent) 11%, var(--_surface));
    --_shadow: 0 8px 28px light-dark(#1b1f2a24, #0009);

    display: block;
    box-sizing: border-box;
    min-width: 0;
    color: var(--_text);
    font-size: var(--ai-font-size, 14px);
    line-height: 1.45;
  }

  /* Inherited from the page, these would break our layout. Only its font and direction come in. */
  :where(:host > :not(slot)) {
    font-style: normal;
    font-weight: 400;
    line-height: 1.45;
    letter-spacing: normal;
    word-spacing: normal;
    text-align: start;
    text-indent: 0;
    text-shadow: none;
    text-transform: none;
    white-space: normal;
  }

  :host([hidden]),
  [hidden] {
    display: none !important;
  }

  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }

  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }

  .icon {
    flex: none;
    width: 1.15em;
    height: 1.15em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.9;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::after {
      animation: none !important;
      transition: none !important;
    }
  }
`;
