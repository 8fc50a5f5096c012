#!/usr/bin/env node
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { isLoopback } from '../access.js';
import { namesOf, urlHost } from './addresses.js';
import { createApp } from './app.js';
import { HELP, readArguments, USUAL_PORT, type Arguments } from './arguments.js';
import { resolveFiles } from './data-files.js';
import { listen } from './listen.js';
import { describeModel, readModelSettings } from './model.js';
import { openBrowser } from './open-browser.js';
import { openDatabase } from './open-database.js';
import { report } from './report.js';
import { tokenGate } from './token-gate.js';
import { UsageError } from './usage-error.js';

const ROOT = new URL('../../../', import.meta.url);

const ACCESS = {
  schema: 'table and column names, but no cell',
  values: 'the schema, ranges, and short text values',
  rows: 'the schema, values, and up to 50 rows of a query',
};

async function serve(args: Arguments): Promise<void> {
  const { host, modelAccess } = args;
  const files = resolveFiles(args.files);
  const model = readModelSettings(process.env, args.model);
  const database = args.database
    ? await openDatabase(args.database, args.allowSuperuser)
    : undefined;

  const token = isLoopback(urlHost(host)) ? undefined : randomBytes(24).toString('base64url');
  const names = namesOf(host);
  const assets = fileURLToPath(new URL('dist/cdn/', ROOT));
  const hosts = token ? names.accepted : [];
  const app = createApp({ assets, files, database, model, modelAccess, hosts });
  const place = { host, port: args.port, usualPort: USUAL_PORT };
  const server = await listen(token ? tokenGate(token, app) : app, place);
  const { port } = server.address() as AddressInfo;

  const links = names.printed.map(
    (name) => `http://${name}:${port}/${token ? `?token=${token}` : ''}`,
  );
  const fileNames = files.map(({ name }) => name).join(', ') || 'none yet; drop files on the page';
  report({
    Open: links,
    Data: [database ? `${database.name} (PostgreSQL, tables: ${database.tableCount})` : fileNames],
    Model: [...describeModel(model), ...(model ? [`It sees ${ACCESS[modelAccess]}.`] : [])],
    Access: token ? ['Anyone with the link can use both. The connection is not encrypted.'] : [],
  });
  if (args.open) openBrowser(links[0]);
}

try {
  const args = readArguments(process.argv.slice(2));
  if (args.action === 'help') console.log(HELP);
  else if (args.action === 'serve') await serve(args);
  else console.log(JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')).version);
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`askgrid: ${error.message}`);
  process.exitCode = 1;
}
