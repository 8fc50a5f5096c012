export const PAGE_STYLES = `
:root {
  color-scheme: light dark;
  --text: light-dark(#1b1f2a, #e8eaf0);
  --muted: light-dark(#5b6373, #a1a8b8);
}

body {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100dvh;
  min-height: 560px;
  margin: 0;
  background: light-dark(#f6f7fa, #0e1015);
  color: var(--text);
  font: 14px/1.5 system-ui, sans-serif;
}

header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 10px;
  padding: 12px 16px;
}

h1 {
  flex: 1 1 10em;
  margin: 0;
  overflow: hidden;
  font-size: 16px;
  font-weight: 600;
  text-overflow: ellipsis;
  white-space: nowrap;
}

header p {
  margin: 0;
  color: var(--muted);
  font-size: 13px;
  overflow-wrap: anywhere;
}

header b,
header code {
  color: var(--text);
  font-weight: 500;
}

main {
  padding: 0 16px 16px;
}

/* The first row is for the workspace's error. */
ai-workspace {
  display: grid;
  grid-template: auto minmax(0, 1fr) / clamp(340px, 30%, 480px) minmax(0, 1fr);
  row-gap: 0;
  height: 100%;
}

ai-workspace:not(:defined) {
  visibility: hidden;
}

.side,
.views {
  display: flex;
  flex-direction: column;
  grid-row: 2;
  gap: 12px;
  min-width: 0;
  min-height: 0;
}

ai-workspace::part(error) {
  grid-column: 1 / -1;
  margin-bottom: 12px;
}

ai-chat,
.views > * {
  flex: 1 1 0;
  height: auto;
  min-height: 0;
}

ai-files {
  flex: none;
  max-height: 35%;
  overflow: auto;
}

@media (max-width: 860px) {
  body {
    height: auto;
  }

  ai-workspace {
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: auto;
  }

  .side,
  .views {
    display: contents;
  }

  ai-chat {
    flex: none;
  }

  .views > * {
    flex: none;
    height: 420px;
  }

  ai-files {
    order: 1;
    max-height: none;
  }
}
`;
