// A site that saves and shares workspaces, as a host would write it, and the people who visit it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { LLMock } from '@copilotkit/aimock';
import { roomServer, sessionHandler, toNodeListener } from '../src/server/index.js';
import { memorySessionStore } from '../src/core/index.js';
import { typeQuestion } from './command.fixture.js';
import { serve } from './support/site.js';

export const SALES = 'region,amount\nNorth,1000\nSouth,50\nNorth,234\n';
export const TOTALS = [
  ['North', 1234],
  ['South', 50],
];

const query = 'SELECT region, sum(amount) AS total FROM sales GROUP BY 1';
const TOOL_CALLS = {
  'Totals by region': ['update_grid_data', { query }],
  'Count the sales': ['update_grid_data', { query: 'SELECT count(*) AS sales FROM sales' }],
  'Chart them': ['update_chart', { query, spec: { type: 'bar' } }],
  'Add a tile': [
    'update_dashboard',
    { tiles: [{ id: 'all', kind: 'figure', query: 'SELECT sum(amount) FROM sales' }] },
  ],
};

async function startModel() {
  const model = new LLMock({ port: 0, host: '127.0.0.1' });
  const whenLast = (test) => ({ predicate: ({ messages }) => test(messages.at(-1)) });
  model.on(
    whenLast(({ role }) => role === 'tool'),
    { content: 'Done.' },
  );
  for (const [prompt, [name, input]] of Object.entries(TOOL_CALLS)) {
    const toolCalls = [{ name, arguments: JSON.stringify(input) }];
    model.on(
      whenLast(({ content }) => String(content).endsWith(prompt)),
      { toolCalls },
    );
  }
  await model.start();
  return model;
}

/** The API is on a port of its own. `stopRooms()` cuts everyone off and forgets every room. */
async function startApi(options) {
  const store = memorySessionStore();
  const server = createServer(toNodeListener(sessionHandler({ ...options, store })));
  let rooms;
  server.on('upgrade', (request, socket, head) =>
    rooms ? rooms.handleUpgrade(request, socket, head) : socket.destroy(),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const api = {
    url: `http://127.0.0.1:${server.address().port}`,
    startRooms: () => void (rooms = roomServer({ ...options, redis: '' })),
    async stopRooms() {
      const closing = rooms?.close();
      rooms = undefined;
      await closing;
    },
    close: () => api.stopRooms().then(() => server.close().closeAllConnections()),
  };
  api.startRooms();
  return api;
}

/** `options` are those of the room server and the session handler. All ends with the test. */
export async function startSite(test, browser, options = { anonymous: true }) {
  const [files, model] = await Promise.all([serve('.'), startModel()]);
  const api = await startApi({ ...options, origins: [files.url] });
  const contexts = [];
  test.after(async () => {
    await Promise.all(contexts.map((context) => context.close()));
    await Promise.all([api.close(), model.stop(), files.close()]);
  });
  files.files.set('/sales.csv', SALES);

  async function open(context, attributes) {
    const path = `/page${files.files.size}.html`;
    files.files.set(
      path,
      `<!doctype html><html lang="en"><title>Workspace</title>
      <script type="module" src="/dist/cdn/askgrid.js"></script>
      <ai-workspace ${attributes}>
        <ai-chat endpoint="${model.url}/v1"></ai-chat>
        <ai-files></ai-files><ai-grid></ai-grid><ai-chart></ai-chart><ai-dashboard></ai-dashboard>
        <ai-form><form><input name="note"><input name="word" type="password"></form></ai-form>
      </ai-workspace>`,
    );
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(files.url + path);
    await stateOf(page);
    return page;
  }

  /** Someone with storage and cookies of their own. `open` gives them another tab. */
  async function person(name, contextOptions) {
    const context = await browser.createBrowserContext(contextOptions);
    contexts.push(context);
    if (name) await context.setCookie({ name: 'user', value: name, domain: '127.0.0.1' });
    return { open: (attributes) => open(context, attributes) };
  }
  return { url: files.url, api, model, person };
}

/** What a page shows once it is idle. */
export async function stateOf(page) {
  await page.bringToFront();
  return page.$eval('ai-workspace', async (workspace) => {
    await workspace.whenIdle();
    const { members } = workspace.getState();
    const turns = members.chat?.turns ?? [];
    const failed = [workspace, ...workspace.children].filter(({ error }) => error);
    return {
      members,
      prompts: turns.map(({ prompt }) => prompt),
      authors: turns.map(({ author }) => author),
      rows: await workspace.querySelector('ai-grid').getRows(0, 9),
      errors: failed.map(({ error }) => error.message),
    };
  });
}

export async function ask(page, ...prompts) {
  await page.bringToFront();
  for (const prompt of prompts) await typeQuestion(page, prompt);
}

/** Waits until `text` shows inside an element. */
export async function see(page, tag, text) {
  await page.bringToFront();
  return page.waitForSelector(`${tag} >>> ::-p-text(${text})`, { visible: true });
}
