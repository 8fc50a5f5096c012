// Serves the built demo site on loopback, with the model that the ASKGRID_LLM_ variables name.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { listen } from '../dist/server/cli/listen.js';
import * as models from '../dist/server/cli/model.js';
import { report } from '../dist/server/cli/report.js';
import { notFound, pathToRead, sendFromFolder } from '../dist/server/cli/send-file.js';
import { UsageError, wholeNumber } from '../dist/server/cli/usage-error.js';
import { guarded } from '../dist/server/http/guarded.js';
import { roomServer } from '../dist/server/rooms/room-server.js';

const SITE = fileURLToPath(new URL('../site/', import.meta.url));

function demoSite(model) {
  const proxy = model && models.modelProxy(model);
  return guarded({ isPage: (path) => /(\/|\.html)$/.test(path) }, async (request) => {
    if (new URL(request.url).pathname.startsWith(`${models.MODEL_PATH}/`)) {
      if (!proxy) throw notFound();
      return proxy(request);
    }
    const path = pathToRead(request);
    if (path === '/config.json') return Response.json(models.pageSettings(model));
    if (path === '/rooms.json') return Response.json({ server: '/api' });
    return sendFromFolder(request, SITE, path.replace(/\/$/, '/index.html'));
  });
}

try {
  if (!existsSync(SITE)) throw new UsageError('There is no site/ folder. Run npm run build.');
  const model = models.readModelSettings(process.env);
  const { PORT, REDIS_URL } = process.env;
  const wanted = PORT ? wholeNumber('PORT', PORT, 0, 65_535) : undefined;
  const place = { host: '127.0.0.1', port: wanted, usualPort: 8080 };
  const server = await listen(demoSite(model), place);
  roomServer({ anonymous: true }).attach(server, '/api/rooms');
  report({
    Open: [`http://127.0.0.1:${server.address().port}/`],
    Model: models.describeModel(model),
    Rooms: REDIS_URL ? ['In the Redis at REDIS_URL'] : [],
  });
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
