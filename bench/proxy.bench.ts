// Holds 200 streams open at once, straight to a scripted model and then through the proxy.
// The model, the proxy and the clients each have a process, and all traffic is on loopback.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { openAIChat } from '../src/core/llm/factories.js';
import { toNodeListener } from '../src/server/http/node-listener.js';
import { llmProxy } from '../src/server/proxy/llm-proxy.js';

const STREAMS = 200;
const TOKENS = 100;
const TOKEN_GAP_MS = 20;
const ROUNDS = 3;

const token = (stream: string, index: number) => `${stream}:${index} `;
const event = (delta: object, reason?: string) =>
  `data: ${JSON.stringify({ choices: [{ delta, finish_reason: reason }] })}\n\n`;

/** Answers nobody until all the streams are open, so they are certain to overlap. */
function model(): RequestListener {
  const waiting: { name: string; response: ServerResponse }[] = [];
  return async (request, response) => {
    const { messages } = (await json(request)) as { messages: { content: string }[] };
    if (waiting.push({ name: messages[0].content, response }) < STREAMS) return;
    const open = waiting.splice(0);
    for (const it of open) it.response.setHeader('content-type', 'text/event-stream');
    for (let index = 0; index < TOKENS; index++) {
      for (const it of open) it.response.write(event({ content: token(it.name, index) }));
      await delay(TOKEN_GAP_MS);
    }
    for (const it of open) it.response.end(`${event({}, 'stop')}data: [DONE]\n\n`);
  };
}

function proxy(baseUrl: string): RequestListener {
  const access = { anonymous: true, requestsPerMinute: STREAMS * (ROUNDS + 1) };
  return toNodeListener(llmProxy({ baseUrl, model: 'bench', apiKey: 'bench-key-0000', ...access }));
}

async function start(...args: string[]) {
  const child = fork(fileURLToPath(import.meta.url), args);
  const [port] = await once(child, 'message');
  return { url: `http://127.0.0.1:${port}/v1`, stop: () => child.disconnect() };
}

async function isIntact(baseUrl: string, name: string): Promise<boolean> {
  const provider = openAIChat({ baseUrl, maxRetries: 0, idleTimeout: 20_000 });
  let text = '';
  const messages = [{ role: 'user' as const, text: name }];
  for await (const part of provider.stream({ system: '', messages, tools: [] })) {
    if (part.type === 'text') text += part.text;
  }
  return text === Array.from({ length: TOKENS }, (_, index) => token(name, index)).join('');
}

async function round(baseUrl: string) {
  const started = performance.now();
  const streams = Array.from({ length: STREAMS }, (_, index) => isIntact(baseUrl, `s${index}`));
  const results = await Promise.all(streams.map((stream) => stream.catch(() => false)));
  return { ms: performance.now() - started, lost: results.filter((ok) => !ok).length };
}

async function measure() {
  const upstream = await start('model');
  const relay = await start('proxy', upstream.url);
  const ratios: number[] = [];
  let lost = 0;
  for (let count = 0; count < ROUNDS; count++) {
    const direct = await round(upstream.url);
    const proxied = await round(relay.url);
    ratios.push(proxied.ms / direct.ms);
    lost += direct.lost + proxied.lost;
  }
  relay.stop();
  upstream.stop();
  const median = ratios.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)];
  console.log(`${STREAMS} concurrent streams of ${TOKENS} tokens, ${ROUNDS} rounds`);
  console.log(`Streams lost or changed: ${lost}`);
  console.log(`Time through the proxy ÷ direct (median): ${median.toFixed(2)}`);
  if (lost > 0) process.exitCode = 1;
}

const [role, upstreamUrl] = process.argv.slice(2);
if (process.send && (role === 'model' || role === 'proxy')) {
  const server = createServer(role === 'model' ? model() : proxy(upstreamUrl));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.send((server.address() as AddressInfo).port);
  process.on('disconnect', () => process.exit());
} else {
  await measure();
}
