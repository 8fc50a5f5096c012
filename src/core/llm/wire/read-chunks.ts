import { createParser } from 'eventsource-parser';
import { ErrorInReply } from './format.js';
import { isRecord, parseJson } from './json.js';

/** Stands for a `[DONE]` line. */
export const DONE = Symbol();
/** Follows the values of a body that was not a stream. */
export const PLAIN = Symbol();

/** The body ended inside a JSON value. */
export class Unfinished extends Error {}

/**
 * The JSON values of a response, be it an event stream or one body. The text decides which, since
 * servers mislabel both. An error among them is thrown.
 */
export async function* readChunks(texts: AsyncIterable<string>): AsyncGenerator<unknown> {
  const events: { event?: string; data: string }[] = [];
  let other = '';
  const parser = createParser({
    onEvent: (event) => events.push(event),
    onError: ({ line }) => (other += line ?? ''),
  });
  let hasEvents = false;

  function* flush(Fault: new () => Error): Generator<unknown> {
    for (const { event, data } of events.splice(0)) {
      hasEvents = true;
      const value = data.trim() === '[DONE]' ? DONE : parseJson(data);
      if (event === 'error') throw new ErrorInReply(value ?? data);
      if (value === undefined && data.trim() && event !== 'ping') throw new Fault();
      if (value) yield checked(value);
    }
  }

  for await (const text of texts) {
    parser.feed(text);
    yield* flush(SyntaxError);
  }
  // The last event may lack its blank line.
  parser.feed('\n\n');
  yield* flush(Unfinished);

  // Lines that are no part of an event make up a plain body, or an error after a stream.
  const body = parseJson(other);
  if (body) {
    for (const value of [body].flat()) yield checked(value);
    if (!hasEvents) yield PLAIN;
  } else if (/^\s*[[{]/.test(other)) {
    throw new Unfinished();
  } else if (!hasEvents && !/^\s*\w{0,5}$/.test(other)) {
    // More than the start of a field's name: most often a site's fallback page.
    throw new SyntaxError(`The response starts with: ${other.slice(0, 80)}`);
  }
}

function checked(value: unknown): unknown {
  if (isRecord(value) && (value.error || value.type === 'error' || value.object === 'error')) {
    throw new ErrorInReply(value);
  }
  return value;
}
