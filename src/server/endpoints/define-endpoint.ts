import type { StandardSchemaV1 } from '@standard-schema/spec';
import { decode, encode } from '../../core/endpoints/codec.js';
import { isReservedName, type HasCalls } from '../../core/endpoints/create-client.js';
import { EndpointError, type EndpointIssue } from '../../core/endpoints/endpoint-error.js';
import { isRecord } from '../../core/llm/wire/json.js';
import { admit, type Authorize, type Handler, type SiteOptions, type User } from '../access.js';
import { checkLimits } from '../check-limits.js';
import { guarded } from '../http/guarded.js';
import { HttpError } from '../http/http-error.js';
import { readJson } from '../http/read-body.js';
import type { Calls, Method } from './method.js';

const MOST_ISSUES = 200;

export interface EndpointOptions<Who extends User = User> extends SiteOptions {
  /** Decides on each call of a method that is not anonymous. Without it, all those are denied. */
  authorize?: Authorize<{ method: string }, Who>;
  /** The most bytes in a request. The default is 16 MiB. */
  maxBodySize?: number;
}

/** A handler whose type tells `createClient` of its methods. */
export interface Endpoint<Methods> extends Handler, HasCalls<Calls<Methods>> {}

/** Serves each of `methods` at `POST …/<its name>`. */
export function defineEndpoint<Schemas, Methods, Who extends User = User>(
  options: EndpointOptions<Who> & {
    // `Schemas` types each `run` from its `input`; `Methods` keeps what each one returns.
    methods: Methods & { [Name in keyof Schemas]: Method<Schemas[Name], Who> };
  },
): Endpoint<Methods> {
  const { authorize, maxBodySize = 16 * 2 ** 20 } = options;
  checkLimits({ maxBodySize });
  const methods = checkMethods<Who>(options.methods);

  async function call(request: Request): Promise<unknown> {
    const name = new URL(request.url).pathname.split('/').at(-1) ?? '';
    const method = methods.get(name);
    // Access comes first, so that a stranger cannot learn which methods exist.
    const isOpen = method?.anonymous === true;
    const user = isOpen ? undefined : await admit({ authorize }, request, { method: name });
    if (!method) throw new HttpError(404, 'not-found', `This endpoint has no method "${name}".`);
    const input = await readInput(await readJson(request, maxBodySize), method.input);
    return method.run(input, { request, user, signal: request.signal });
  }

  return guarded(options, async (request) => {
    try {
      const body = await encode({ result: await call(request) });
      return new Response(body, { headers: { 'content-type': 'application/json' } });
    } catch (error) {
      // Status 0 or 200 is the failure of a call that the method itself made.
      if (!(error instanceof EndpointError) || error.status < 400) throw error;
      const { status, code, message, issues } = error;
      return Response.json({ error: { code, message, issues } }, { status });
    }
  });
}

function checkMethods<Who extends User>(
  given: unknown,
): Map<string, Method<StandardSchemaV1, Who>> {
  if (!isRecord(given)) throw new TypeError('defineEndpoint needs { methods: { name: { run } } }.');
  const methods = new Map(Object.entries(given as Record<string, Method<StandardSchemaV1, Who>>));
  for (const [name, method] of methods) {
    if (!/^[a-z][\w-]*$/i.test(name) || isReservedName(name)) {
      throw new TypeError(`"${name}" cannot be the name of a method.`);
    }
    if (typeof method?.run !== 'function') throw new TypeError(`"${name}" needs a run function.`);
    if ('input' in method && typeof method.input?.['~standard']?.validate !== 'function') {
      throw new TypeError(`The input of "${name}" must be a Standard Schema, such as Zod's.`);
    }
  }
  return methods;
}

/** Nothing unchecked reaches a method: with no schema, it gets no input. */
async function readInput(body: unknown, schema: StandardSchemaV1 | undefined): Promise<unknown> {
  let input: unknown;
  try {
    if (!isRecord(body)) throw new TypeError();
    input = decode(body.input);
  } catch {
    throw new HttpError(400, 'malformed', 'The body must be { "input": … }, with valid tags.');
  }
  if (!schema) return undefined;

  const result = await schema['~standard'].validate(input);
  if (!result.issues) return result.value;
  const issues = result.issues.slice(0, MOST_ISSUES).map(plainIssue);
  const first = issues.slice(0, 3).map(({ path, message }) => {
    return path.length > 0 ? `${path.join('.')}: ${message}` : message;
  });
  throw new EndpointError(`The input is not valid. ${first.join('; ')}`, { issues });
}

function plainIssue({ path = [], message }: StandardSchemaV1.Issue): EndpointIssue {
  const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
  return {
    path: Array.from(keys, (key) => (typeof key === 'number' ? key : String(key))),
    message,
  };
}
