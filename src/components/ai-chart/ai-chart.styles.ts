import { css } from 'lit';

export const chartStyles = css`
  :host {
    height: 28em;
  }

  .card {
    display: flex;
    flex-direction: column;
    height: 100%;
    overflow: hidden;
    container: chart / inline-size;
  }

  .placeholder {
    flex: 1;
  }
`;
