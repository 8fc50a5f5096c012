import './shell.js';

const find = (name) => document.querySelector(`ai-${name}`);
const [workspace, chat, chart, grid, files] = ['workspace', 'chat', 'chart', 'grid', 'files'].map(
  find,
);

chat.suggestions = [
  'Show all employees in the Sales department',
  'Top 10 highest-paid employees with name, salary and hire date',
  'Total revenue by product category',
  'Plot orders by month',
];

// The chart takes room only once there is something to draw.
chart.addEventListener('ai-state-change', ({ detail }) => (chart.hidden = !detail.state));

const scriptUrl = document.querySelector('#script-url');
const copy = document.querySelector('#copy');
copy.hidden = !navigator.clipboard;
copy.addEventListener('click', async () => {
  const absolute = JSON.stringify(new URL(JSON.parse(scriptUrl.textContent), location.href));
  const snippet = scriptUrl.closest('code').textContent;
  await navigator.clipboard.writeText(snippet.replace(scriptUrl.textContent, absolute));
  copy.textContent = 'Copied';
});
copy.addEventListener('blur', () => (copy.textContent = 'Copy'));

// A visitor's own file shows at once, with questions made from its columns.
await workspace.whenIdle();
workspace.addEventListener('ai-load', async ({ detail: { tables } }) => {
  chat.suggestions = undefined;
  if (tables[0]) grid.query = `SELECT * FROM "${tables[0].table.replaceAll('"', '""')}"`;
  await files.whenIdle();
  files.scrollTop = files.scrollHeight;
});
