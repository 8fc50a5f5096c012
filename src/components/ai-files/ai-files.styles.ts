import { css } from 'lit';

export const filesStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: 0.6em;
  }

  .zone {
    flex: none;
    border: 1.5px dashed color-mix(in srgb, var(--_muted) 45%, var(--_surface));
    border-radius: var(--_radius);
    background: var(--_subtle);
  }

  .zone.over {
    border-color: var(--_accent);
    background: var(--_tint);
  }

  /* It turns from primary to plain, and would be unreadable on the way. */
  .zone .button {
    transition: none;
  }

  .zone.small .button {
    color: var(--_text);
  }

  .zone small {
    font-size: 0.88em;
  }

  /* Once there are tables, they matter more than the invitation. */
  .zone.small {
    flex-flow: row wrap;
    gap: 0.3em 0.7em;
    padding: 0.7em;
  }

  .zone.small > :is(.icon, small) {
    display: none;
  }

  .alert span,
  .name {
    flex: 1;
    min-width: 0;
  }

  .alert .button {
    margin: -0.35em -0.4em;
  }

  .job {
    display: flex;
    align-items: center;
    gap: 0.6em;
    padding: 0.5em 0.4em 0.5em 0.8em;
  }

  .name > * {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  progress {
    width: 100%;
    height: 0.9em;
    accent-color: var(--_accent);
  }
`;
