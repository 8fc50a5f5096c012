import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, it } from 'node:test';
import { WebSocket } from 'ws';
import { PRESENCE } from '../../core/sessions/room-protocol.js';
import { runInTransaction } from '../../core/signals/index.js';
import { roomServer } from './room-server.js';
import { headCount, join, valuesOf, when } from './room.fixture.js';

/** Lets in whoever names a user in the URL. `reader` may not write. */
function authorize({ url }, { type, room }) {
  const id = new URL(url).searchParams.get('user');
  return room !== 'locked' && !(id === 'reader' && type === 'write') && id && { id };
}

async function serveRooms(test, options = { anonymous: true }) {
  const server = createServer().listen(0, '127.0.0.1');
  const rooms = roomServer({ redis: '', ...options });
  rooms.attach(server, '/rooms');
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket));
  test.after(() => rooms.close().then(() => server.close()));
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, sockets, as: (user, more) => join(test, `${url}?user=${user}`, more) };
}

/** A connection that sends whatever it is told to. */
async function rawClient(test, url, options) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/rooms?room=room&user=raw`, options);
  test.after(() => socket.terminate());
  await once(socket, 'open');
  const send = (message) => socket.send(JSON.stringify(message));
  const refusal = new Promise((resolve) => {
    socket.on('message', (data) => {
      const { type, reason } = JSON.parse(data);
      if (type === 'closed') resolve(reason);
    });
  });
  send({ protocol: 1, secret: 'secret', name: 'ann' });
  return { send, refusal };
}

const reasonOf = async ({ result }) => (await result).reason;

describe('roomServer', () => {
  it('keeps a room for a late joiner, apart from other rooms', async (test) => {
    const { as } = await serveRooms(test);
    const first = as('', { name: 'Ann' });
    await first.list('chat').insertLast('Hello').result;
    first.close();
    const [late, elsewhere] = [as(''), as('', { room: 'other' })];
    await when(
      () => late.list('chat').get().length && headCount(late) === 1 && headCount(elsewhere),
    );
    assert.equal(late.list('chat').get()[0].author.name, 'Ann');
    assert.deepEqual(
      [valuesOf(late.list('chat')), valuesOf(elsewhere.list('chat'))],
      [['Hello'], []],
    );
  });

  it('applies writes once when their answer is lost, or they are made offline', async (test) => {
    let seen = 0;
    const validate = () => {
      if (++seen === 20) setImmediate(() => sockets[0].destroy());
      return true;
    };
    const { as, sockets } = await serveRooms(test, { anonymous: true, validate });
    const tree = as('');
    const add = () => tree.number('count').incrementBy(1).result;
    const writes = Array.from({ length: 40 }, add);
    await when(() => tree.status.get() === 'offline');
    writes.push(add(), add());
    const counts = (await Promise.all(writes)).map(({ value }) => value);
    assert.deepEqual(
      counts,
      writes.map((_, at) => at + 1),
    );
  });

  it('lets authorize decide who reads and who writes', async (test) => {
    const { as } = await serveRooms(test, { authorize });
    assert.match(await reasonOf(as('').value('v').set(1)), /denied/);
    assert.match(await reasonOf(as('ann', { room: 'locked' }).value('v').set(1)), /denied/);
    await as('ann').value('v').set(2).result;
    const reader = as('reader');
    assert.match(await reasonOf(reader.value('v').set(3)), /not change/);
    assert.equal(reader.value('v').get(), 2);
    await when(() => headCount(reader) === 2);
  });

  it('runs validators on every command, with the author of its target', async (test) => {
    const validate = (command, { user, target }) =>
      command.type === 'insert' || target.author.id === user.id || 'That is not yours.';
    const { as } = await serveRooms(test, { authorize, validate });
    await as('ann').list('chat').insertLast('Mine').result;
    const chat = as('ben').list('chat');
    await when(() => chat.get().length);
    const both = runInTransaction(() => {
      chat.insertLast('Ben’s');
      chat.peek()[0].set('Changed');
    });
    assert.equal(await reasonOf(both), 'That is not yours.');
    assert.deepEqual(valuesOf(chat), ['Mine']);
  });

  it('takes no author, client or presence from a client', async (test) => {
    const { url, as } = await serveRooms(test, { authorize });
    const ann = as('ann');
    await when(() => headCount(ann));
    const { send } = await rawClient(test, url);
    const set = { type: 'set', signal: 'v', node: ann.value('v').id, value: 1 };
    const { client } = ann.replica;
    send({ seq: 1, settled: 0, commands: [set], client, author: { id: 'ann' } });
    await when(() => ann.value('v').get() === 1);
    assert.deepEqual(ann.value('v').author, { id: 'raw', name: 'raw' });
    assert.match(await reasonOf(as('ben').map(PRESENCE).remove(client)), /Presence/);
  });

  it('turns away another site’s page, and a malformed message', async (test) => {
    const { url } = await serveRooms(test);
    const foreign = await rawClient(test, url, { origin: 'https://other.example' });
    assert.match(await foreign.refusal, /another origin/);
    const garbled = await rawClient(test, url);
    garbled.send({ seq: 'one' });
    assert.match(await garbled.refusal, /malformed/);
  });

  it('refuses a write or a room over its limit, and carries on', async (test) => {
    const limits = { maxMessageBytes: 3000, maxRoomBytes: 4000 };
    const notes = (await serveRooms(test, { anonymous: true, ...limits })).as('').map('notes');
    assert.match(await reasonOf(notes.put('a', 'é'.repeat(2000))), /limit of 3000 bytes/);
    for (const key of ['a', 'b']) await notes.put(key, 'x'.repeat(2000)).result;
    assert.match(await reasonOf(notes.put('c', 'x')), /room is over its limit/);
    assert.equal(await reasonOf(notes.put('a', null)), undefined);
    assert.equal(await reasonOf(notes.put('c', 'x')), undefined);
  });

  it('makes a user who writes too fast wait, and nobody else', async (test) => {
    const { as } = await serveRooms(test, { authorize, messagesPerMinute: 5 });
    const eager = as('eager').number('count');
    const writes = Array.from({ length: 20 }, () => eager.incrementBy(1).result);
    await writes[3];
    const { value } = await as('calm').number('count').incrementBy(100).result;
    assert.ok(value >= 104 && value < 110, `The count was ${value}.`);
  });
});
