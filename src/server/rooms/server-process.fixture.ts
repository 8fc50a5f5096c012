// One server process, as a host would write it. REDIS_URL alone makes it share rooms and sessions.
import { createServer } from 'node:http';
import { roomServer, sessionHandler, toNodeListener } from '../index.js';

const authorize = ({ url }) => ({ id: new URL(url).searchParams.get('user') ?? 'someone' });
const server = createServer(toNodeListener(sessionHandler({ authorize })));
roomServer({ authorize, onError: (error) => process.send(error.message) }).attach(server, '/rooms');
server.listen(Number(process.env.PORT), '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
