import { effect, indexedDBSessionStore, openRoom, ValueSignal } from './askgrid/askgrid.js';
import './shell.js';

const CHANNELS = ['general', 'sales', 'hiring'];
const COLOURS = ['Amber', 'Blue', 'Coral', 'Green', 'Jade', 'Ruby', 'Silver', 'Teal', 'Violet'];
const BIRDS = ['Avocet', 'Crane', 'Egret', 'Finch', 'Heron', 'Ibis', 'Kestrel', 'Lark', 'Plover'];

const $ = (selector) => document.querySelector(selector);
const [workspace, chat, chart, list, input] = [
  'workspace',
  'chat',
  'chart',
  'message-list',
  'message-input',
].map((name) => $(`ai-${name}`));

chat.suggestions = [
  'Total revenue by product category',
  'Plot orders by month',
  'Show all employees in the Sales department',
];

// `npm start` answers this address with its room server. A static host has none.
const { server } = await fetch('rooms.json')
  .then((response) => response.json())
  .catch(() => ({}));
$('#reach').textContent = server
  ? 'The room is on this server, so another browser works too.'
  : 'With no server, the room spans this browser’s tabs, and messages last while one is open.';

const channelInUrl = () => new URLSearchParams(location.hash.slice(1)).get('channel') || 'general';
const channel = new ValueSignal(channelInUrl());
addEventListener('hashchange', () => channel.set(channelInUrl()));

// The name is kept for this tab alone, so that a second tab is a second person.
const pick = (words) => words[Math.floor(Math.random() * words.length)];
$('#name').value = history.state?.name ?? `${pick(COLOURS)} ${pick(BIRDS)}`;
const room = new ValueSignal(undefined);

function join() {
  const userName = ($('#name').value = $('#name').value.trim() || workspace.userName);
  workspace.userName = userName;
  const next = openRoom('demo channels', { server, userName });
  const previous = room.set(next);
  if (!previous) return;
  // A room of tabs ends with its last member, so the old name stays until the new one is in.
  effect(() => void (next.status.get() !== 'connecting' && previous.close()));
}
const rememberName = () => history.replaceState({ name: workspace.userName }, '');
join();
$('#name').addEventListener('change', () => {
  join();
  rememberName();
});

// The channel: a shared list, drawn by <ai-message-list> and fed by <ai-message-input>.
const messages = () => room.get().list(`messages ${channel.get()}`);

effect(() => {
  list.items = messages()
    .get()
    .map((entry) => {
      const { text, time } = entry.get() ?? {};
      const author = entry.author?.name ?? workspace.userName;
      return { text, time, author, own: author === workspace.userName };
    });
});

input.addEventListener('ai-submit', async ({ detail: { text } }) => {
  const { result } = messages().insertLast({ text, time: Date.now() });
  list.scrollToEnd();
  const { confirmed, reason } = await result;
  Object.assign($('#problem'), { hidden: confirmed, textContent: `Not sent. ${reason}` });
  if (!confirmed) input.value ||= text;
});

const links = new Map();
const linkTo = (name) =>
  Object.assign(document.createElement('a'), {
    href: `#${new URLSearchParams({ channel: name })}`,
    textContent: `#${name}`,
  });

// Each channel has a workspace of its own, which this browser also saves.
Object.assign(workspace, { server, store: indexedDBSessionStore() });
effect(() => {
  const current = channel.get();
  workspace.room = workspace.persist = `demo-${current}`;
  input.placeholder = `Write to #${current}`;
  list.label = `Messages in #${current}`;
  $('#again').href = location.href;
  rememberName();
  for (const name of [...CHANNELS, current]) {
    if (!links.has(name)) links.set(name, $('.channel nav').appendChild(linkTo(name)));
  }
  for (const [name, link] of links) link.ariaCurrent = name === current ? 'page' : null;
});

// The chart takes room only once there is something to draw.
effect(() => void (chart.hidden = !chart.getState()));
