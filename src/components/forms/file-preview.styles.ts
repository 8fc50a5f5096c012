import { css } from 'lit';

export const previewStyles = css`
  :where(.ai-file-preview > span) {
    display: flex;
    align-items: center;
    gap: 0.75em;
    margin-top: 0.5em;
    font-size: 0.875em;
  }

  :where(.ai-file-preview img) {
    flex: none;
    width: 3.5em;
    height: 3.5em;
    border-radius: var(--ai-radius, 10px);
    object-fit: cover;
  }

  :where(.ai-file-preview > span > span) {
    min-width: 0;
    overflow-wrap: anywhere;
  }

  :where(.ai-file-preview button) {
    flex: none;
    min-height: 24px;
    font: inherit;
  }
`;
