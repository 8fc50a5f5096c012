import { css } from 'lit';

export const dashboardStyles = css`
  .card > .placeholder {
    min-height: 22em;
  }
`;
