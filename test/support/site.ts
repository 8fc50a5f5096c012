// Serves files on loopback and opens them in a real browser, for whole-package tests and benchmarks.
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../scripts/browser.mjs';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves the folder `root`, and whatever is put in the returned `files` map under its URL path. */
export async function serve(root = '.', headers = {}) {
  const files = new Map<string, string | Uint8Array>();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const path = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
    const onDisk = join(root, normalize(path));
    const isFile = statSync(onDisk, { throwIfNoEntry: false })?.isFile();
    const body = files.get(path) ?? (isFile ? readFileSync(onDisk) : undefined);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      'access-control-allow-origin': '*',
      ...headers,
    });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, files, close };
}

export function launch(browser: 'chromium' | 'firefox' = 'chromium') {
  return puppeteer.launch({
    ...launchOptions(browser),
    timeout: 120_000,
    protocolTimeout: 600_000,
    defaultViewport: { width: 1280, height: 800 },
  });
}
