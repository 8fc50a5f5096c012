import { isRecord, parseJson } from '../llm/wire/json.js';
import { decode, encode } from './codec.js';
import type { ClientOptions } from './create-client.js';
import { EndpointError, type EndpointIssue } from './endpoint-error.js';

/** Posts `{ input }` to `url/method`. The answer is `{ result }` or `{ error }`. */
export async function callMethod(
  { url: baseUrl, headers: own, fetch: send = fetch, credentials }: ClientOptions & { url: string },
  method: string,
  input: unknown,
  signal?: AbortSignal,
): Promise<unknown> {
  // The name goes at the end of the path, in front of any query.
  const url = baseUrl.replace(/\/*(?=\?|$)/, `/${encodeURIComponent(method)}`);
  const body = await encode(input === undefined ? {} : { input });
  const headers = new Headers(typeof own === 'function' ? await own() : own);
  headers.set('content-type', 'application/json');

  let status: number;
  let answer: unknown;
  try {
    const response = await send(url, { method: 'POST', headers, body, credentials, signal });
    status = response.status;
    answer = parseJson(await response.text());
  } catch (cause) {
    signal?.throwIfAborted();
    const message = `${url} could not be reached. Check the connection and, across origins, CORS.`;
    throw new EndpointError(message, { status: 0, code: 'network', cause });
  }

  if (isRecord(answer) && status === 200 && 'result' in answer) return decode(answer.result);
  const error = isRecord(answer) && isRecord(answer.error) ? answer.error : {};
  if (typeof error.message !== 'string') {
    const message = `${url} answered with HTTP ${status}, and not as an endpoint. Check the URL.`;
    throw new EndpointError(message, { status, code: 'response' });
  }
  const issues = Array.isArray(error.issues) ? (error.issues as EndpointIssue[]) : undefined;
  throw new EndpointError(error.message, { status, code: String(error.code), issues });
}
