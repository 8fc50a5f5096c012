import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { it } from 'node:test';
import ts from 'typescript';

const USE = `
import { createClient } from 'askgrid/core';
import { defineEndpoint } from 'askgrid/server';
import { z } from 'zod';

const endpoint = defineEndpoint({
  authorize: (request) => request.headers.has('cookie') && { id: 'a', isAdmin: true },
  methods: {
    add: { input: z.object({ n: z.number() }), run: ({ n }, { user }) => user?.isAdmin ? n : 0 },
    now: { anonymous: true, run: async () => new Date() },
  },
});
const client = createClient<typeof endpoint>('/api');
export const results: [number, Date] = [await client.add({ n: 1 }), await client.now()];
// @ts-expect-error The result is a Date.
export const text: string = await client.now();
// @ts-expect-error The input is checked.
await client.add({ n: '1' });
// @ts-expect-error The input is required.
await client.add();
// @ts-expect-error There is no such method.
await client.remove();
`;

it("infers a client's types from its endpoint, with no need of pg or redis", () => {
  const file = resolve('test/use-of-endpoints.ts').replaceAll('\\', '/');
  const settings = { strict: true, skipLibCheck: true, module: 'nodenext', types: ['node'] };
  const { options } = ts.convertCompilerOptionsFromJson(settings, '.');
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === file ? USE : readFile(path));
  const program = ts.createProgram([file], options, host);

  const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
  assert.equal(ts.formatDiagnostics(problems, host), '');
  const names = program.getSourceFiles().map(({ fileName }) => fileName);
  const peers = names.filter((name) => /node_modules\/(@types\/)?(pg|@?redis)\//.test(name));
  assert.deepEqual(peers, []);
});
