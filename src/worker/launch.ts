import { READY } from './handshake.js';

export interface LaunchOptions {
  /** Which part the one file at `workerUrl` is to play. */
  role: 'engine' | 'import';
  /** The worker's script: `() => import('inline-worker:worker/….worker')`. */
  source: () => Promise<{ default: string }>;
  /** A copy of `dist/cdn/worker.js` on the page's origin, to use in place of `source`. */
  workerUrl?: string | URL;
}

interface ScriptUrlPolicy {
  createScriptURL(url: string): string;
}

/** A policy's name can be taken only once, so a second copy of the package reuses the first's. */
const POLICY = Symbol.for('askgrid.trusted-types');

const scope = globalThis as {
  trustedTypes?: { createPolicy(name: string, rules: ScriptUrlPolicy): ScriptUrlPolicy };
  [POLICY]?: ScriptUrlPolicy;
};

function trusted(url: string): string {
  try {
    scope[POLICY] ??= scope.trustedTypes?.createPolicy('askgrid', { createScriptURL: (it) => it });
  } catch {
    // The page does not allow the name. That matters only if it also requires Trusted Types.
  }
  return scope[POLICY]?.createScriptURL(url) ?? url;
}

function advice(workerUrl: string | URL | undefined, cause: unknown): string {
  if (cause instanceof TypeError && scope.trustedTypes && !scope[POLICY]) {
    return 'Add "askgrid" to the trusted-types directive of the Content Security Policy.';
  }
  if (workerUrl) {
    return (
      `Check that ${workerUrl} is a copy of askgrid's dist/cdn/worker.js on this page's origin, ` +
      'and that the worker-src directive of the Content Security Policy allows it.'
    );
  }
  return (
    'Add "worker-src blob:" to the Content Security Policy, or serve dist/cdn/worker.js from ' +
    "this page's origin and set worker-url."
  );
}

/** How long a file at `workerUrl` may take to arrive and to say that it is our worker. */
const START_LIMIT_MS = 60_000;

function whenReady(worker: Worker): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<void>((resolve, reject) => {
    timer = setTimeout(reject, START_LIMIT_MS);
    worker.onmessage = ({ data }) => data === READY && resolve();
    worker.onerror = (event) => {
      event.preventDefault();
      reject(event);
    };
  }).finally(() => {
    clearTimeout(timer);
    worker.onmessage = worker.onerror = null;
  });
}

/** Starts a worker, and resolves once it has called `announceReady`. */
export async function launchWorker({ role, source, workerUrl }: LaunchOptions): Promise<Worker> {
  if (typeof Worker === 'undefined') {
    throw new Error('SqlDatabase needs a browser: there are no Web Workers here.');
  }
  const url = workerUrl
    ? String(workerUrl)
    : URL.createObjectURL(new Blob([(await source()).default], { type: 'text/javascript' }));
  let worker: Worker | undefined;
  try {
    worker = new Worker(trusted(url), { name: `askgrid-${role}` });
    await whenReady(worker);
    return worker;
  } catch (cause) {
    worker?.terminate();
    throw new Error(`The database worker could not start. ${advice(workerUrl, cause)}`, { cause });
  } finally {
    if (!workerUrl) URL.revokeObjectURL(url);
  }
}
