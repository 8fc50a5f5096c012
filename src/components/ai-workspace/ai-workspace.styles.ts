import { css } from 'lit';

export const workspaceStyles = css`
  /* The page's own content inside a workspace keeps the page's text styles. */
  :host {
    display: flex;
    flex-direction: column;
    gap: var(--ai-gap, 12px);
    color: inherit;
    font-size: inherit;
    line-height: inherit;
  }

  .alert {
    grid-column: 1 / -1;
    color: var(--_text);
    font-size: var(--ai-font-size, 14px);
    line-height: 1.45;
  }
`;
