import type { Handler } from '../access.js';
import { databaseEndpoint } from '../endpoints/database-endpoint.js';
import { guarded } from '../http/guarded.js';
import type { DataFile } from './data-files.js';
import { MODEL_PATH, modelProxy, pageSettings, type ModelSettings } from './model.js';
import type { OpenDatabase } from './open-database.js';
import { ASSETS_PATH, DATABASE_PATH, FILES_PATH, pageFiles } from './page.js';
import { DATA_TYPE, notFound, pathToRead, sendFile, sendFromFolder } from './send-file.js';

export interface AppOptions {
  /** The folder of the script-tag build. */
  assets: string;
  files: DataFile[];
  database?: OpenDatabase;
  model?: ModelSettings;
  modelAccess: string;
  hosts: string[];
}

/** All that the command serves. */
export function createApp(options: AppOptions): Handler {
  const { assets, files, database, model, modelAccess, hosts } = options;
  const proxy = model && modelProxy(model, { hosts });
  const queries = database && databaseEndpoint(database.provider, { anonymous: true, hosts });
  const paths = new Map(files.map(({ name, path }) => [FILES_PATH + name, path]));
  const page = pageFiles({
    files: files.map(({ name }) => name),
    database: database?.name,
    chat: { ...pageSettings(model), 'model-access': modelAccess },
  });

  return guarded({ hosts, isPage: (path) => path === '/' }, async (request) => {
    const { pathname } = new URL(request.url);
    const folder = pathname.slice(0, pathname.lastIndexOf('/'));
    if (proxy && pathname.startsWith(`${MODEL_PATH}/`)) return proxy(request);
    if (queries && folder === DATABASE_PATH) return queries(request);
    if (pathname.startsWith('/api/')) throw notFound();

    const path = pathToRead(request);
    const file = paths.get(path);
    if (file) return sendFile(request, file, DATA_TYPE);
    if (path.startsWith(ASSETS_PATH) && path.endsWith('.js')) {
      return sendFromFolder(request, assets, path.slice(ASSETS_PATH.length));
    }
    const part = page.get(path);
    if (!part) throw notFound();
    return new Response(part.body, { headers: part.headers });
  });
}
