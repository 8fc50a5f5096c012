// The one scripted part of our tests: a model whose replies are written down beforehand.

let lastId = 0;

export const say = (text) => [
  { type: 'text', text },
  { type: 'finish', reason: 'stop' },
];

export const toolCall = (name, args = {}) => ({
  type: 'tool-call',
  call: {
    id: `call${++lastId}`,
    name,
    arguments: typeof args === 'string' ? args : JSON.stringify(args),
  },
});

export const call = (name, args = {}) => [
  toolCall(name, args),
  { type: 'finish', reason: 'tool-calls' },
];

/** The two replies of a turn that sends a query to the grid. */
export const showQuery = (query) => [call('update_grid_data', { query }), say('Done.')];

/**
 * Each reply answers one request. A reply is a list of events, or a function of the request that
 * gives an iterable of them. In a list, a promise is waited for and an Error is thrown.
 */
export function scriptedModel(...replies) {
  const requests = [];
  return {
    replies,
    requests,
    /** The results of the tool calls in the latest request, oldest first. */
    get results() {
      return requests.at(-1).messages.filter(({ role }) => role === 'tool');
    },
    async *stream(request) {
      const { signal, ...sent } = request;
      requests.push(structuredClone(sent));
      const reply = replies.shift();
      if (!reply) throw new Error('The script has no reply left.');
      for await (const event of typeof reply === 'function' ? reply(request) : reply) {
        if (event instanceof Error) throw event;
        if (event) yield event;
      }
    },
  };
}

/** A reply that starts with `before`, resolves `reached`, and goes on with `after` once opened. */
export function gate(before = [], after = say('Done.')) {
  let open, reach;
  const opened = new Promise((resolve) => (open = resolve));
  const reached = new Promise((resolve) => (reach = resolve));
  async function* reply() {
    yield* before;
    reach();
    await opened;
    yield* after;
  }
  return { reply, reached, open };
}
