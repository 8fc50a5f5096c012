import { PAGE_STYLES } from './page.styles.js';

export const ASSETS_PATH = '/askgrid/';
export const FILES_PATH = '/files/';
export const DATABASE_PATH = '/api/database';

export interface PageOptions {
  files: string[];
  /** The name of the PostgreSQL database, if the page asks one. */
  database?: string;
  /** The attributes of `<ai-chat>`. */
  chat: Record<string, string>;
}

export interface PageFile {
  body: string;
  headers: Record<string, string>;
}

/** The page can reach no other server, so neither a model nor a file can send data to one. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
  <rect width="32" height="32" rx="8" fill="#4f46e5"/>
  <path fill="#fff" fill-opacity=".6" d="M7 8h7v7H7zM7 18h7v7H7zM17 18h7v7h-7z"/>
  <path fill="#fff" d="M21 4.5l1.8 4.2L27 10.5l-4.2 1.8L21 16.5l-1.8-4.2L15 10.5l4.2-1.8z"/>
</svg>`;

const SCRIPT = `import { remoteDatabase } from '${ASSETS_PATH}askgrid.js';

const workspace = document.querySelector('ai-workspace');
if (workspace.dataset.database) workspace.database = remoteDatabase(workspace.dataset.database);

// The chart takes room only once there is something to draw.
const chart = document.querySelector('ai-chart');
chart.addEventListener('ai-state-change', ({ detail }) => (chart.hidden = !detail.state));
`;

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function attributes(values: Record<string, string>): string {
  const set = Object.entries(values).filter(([, value]) => value);
  return set.map(([name, value]) => ` ${name}="${escape(value)}"`).join('');
}

function markup({ files, database, chat }: PageOptions): string {
  const subject = escape(database ?? (files.join(', ') || 'Ask your data'));
  const workspace = attributes({
    src: files.map((name) => FILES_PATH + encodeURIComponent(name)).join(' '),
    'data-database': database ? DATABASE_PATH : '',
  });
  const status = chat.model
    ? `Model: <b>${escape(chat.model)}</b>`
    : 'No model. To connect one, see <code>askgrid --help</code>';
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${subject} · askgrid</title>
    <link rel="icon" href="/logo.svg">
    <link rel="stylesheet" href="/page.css">
    <script type="module" src="/page.js"></script>
  </head>
  <body>
    <header>
      <img src="/logo.svg" alt="askgrid" width="26" height="26">
      <h1>${subject}</h1>
      <p>${status}</p>
    </header>
    <main>
      <noscript>This page needs JavaScript.</noscript>
      <ai-workspace${workspace}>
        <div class="side">
          <ai-chat${attributes(chat)}></ai-chat>
          ${database ? '' : '<ai-files></ai-files>'}
        </div>
        <div class="views">
          <ai-chart hidden></ai-chart>
          <ai-grid selection-mode="multiple"></ai-grid>
        </div>
      </ai-workspace>
    </main>
  </body>
</html>
`;
}

/** The command's page and its parts, by path. */
export function pageFiles(options: PageOptions): Map<string, PageFile> {
  const file = (type: string, body: string): PageFile => ({
    body,
    headers: {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': POLICY,
      // The address can hold the token.
      'referrer-policy': 'same-origin',
    },
  });
  return new Map([
    ['/', file('text/html', markup(options))],
    ['/page.css', file('text/css', PAGE_STYLES)],
    ['/page.js', file('text/javascript', SCRIPT)],
    ['/logo.svg', file('image/svg+xml', LOGO)],
  ]);
}
