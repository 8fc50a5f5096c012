// One step of a turn: read the views if the request may refer to them, update one, then say so.
// All that a step needs is in the request, so undo, reloading and shared rooms need no care.
import type { DatabaseProvider } from '../../database/provider.js';
import type { LLMEvent, LLMRequest, Message } from '../provider.js';
import { withoutContext } from '../turn-context.js';
import { readFraming } from './grammar/framing.js';
import { Sentence } from './grammar/terms.js';
import { writeOffers } from './offers.js';
import { plain, Refusal } from './refusal.js';
import { smallTalk } from './small-talk.js';
import { suggestRequests } from './suggestions.js';
import { chooseUpdate } from './update.js';
import { callFor, isUpdate, shownIn, viewsOf, type View } from './views.js';
import type { Table } from './vocabulary/catalog.js';
import { readTables, schemaOfTable } from './vocabulary/read-schema.js';

type UserMessage = Extract<Message, { role: 'user' }>;
type ToolMessage = Extract<Message, { role: 'tool' }>;

const LONGEST_REQUEST = 500;

const say = (text: string): LLMEvent[] => [
  { type: 'text', text },
  { type: 'finish', reason: 'stop' },
];

function offers(tables: Table[], views: View[]): string {
  const charts = views.some(({ kind }) => kind !== 'grid');
  const requests = suggestRequests({ tables: tables.map(schemaOfTable) }, { charts });
  if (requests.length === 0 || views.length === 0) return '';
  return writeOffers(requests);
}

/** The sentence was made with the call, and travelled on the message that holds it. */
function report(result: ToolMessage, turn: Message[]): string {
  if (result.isError && /too many/.test(result.output)) {
    return 'That is too much for this chart. Please ask for the top 10, or for a table.';
  }
  if (result.isError) return `The update was refused, so nothing changed: ${plain(result.output)}`;
  const call = turn.findLast((message) => message.role === 'assistant');
  const { offline = 'Updated the view.' } = { ...(call?.providerData as { offline?: string }) };
  const rows = /^Rows: ((?:at least )?\d+)$/m.exec(result.output)?.[1];
  if (rows === '0') return `${offline} No rows match.`;
  return rows && rows !== '1' ? `${offline} That makes ${rows} rows.` : offline;
}

/** "Show employees in Sales" means the same whatever is on the page. */
function standsAlone(request: string, tables: Table[]): boolean {
  const [terms] = new Sentence(request, tables, new Date()).readings(() => []);
  const refersBack = terms.some(({ role }) => /^(them|only|add|remove|instead)$/.test(role));
  const isOpening = /^(ask|list|wh|name|count|aggregate)$/.test(terms[0]?.role ?? '');
  const namesTable = terms.some((term) => term.role === 'name' && term.match.tables[0]?.cost === 0);
  const isEdit = terms
    .slice(0, 2)
    .some(({ role }) => /^(their|by|is|not)$/.test(role) && terms[0].role !== 'wh');
  return isOpening && namesTable && !refersBack && !isEdit;
}

async function act(
  database: DatabaseProvider,
  request: LLMRequest,
  tables: Table[],
  at: number,
): Promise<LLMEvent[]> {
  const { messages, signal } = request;
  const { text, attachments } = messages[at] as UserMessage;
  const prompt = withoutContext(text).trim();
  const turn = messages.slice(at + 1);
  const views = viewsOf(request);
  if (attachments?.length) throw new Refusal("I can't read attachments.");
  if (views.length === 0)
    throw new Refusal('I can only fill a grid or a chart, and there is none here.');
  if (tables.length === 0) throw new Refusal('I found no tables. Please load some data first.');
  if (prompt.length > LONGEST_REQUEST) {
    throw new Refusal(`I can read requests of up to ${LONGEST_REQUEST} characters.`);
  }
  const reply = smallTalk(prompt, tables);
  if (reply) return say(reply + offers(tables, views));

  const callId = (index: number): string => `offline_${messages.length}_${index}`;
  const framing = readFraming(
    prompt,
    views.flatMap(({ id }) => id ?? []),
  );
  const readable = views.filter(({ canBeRead }) => canBeRead);
  if (turn.length === 0 && readable.length > 0 && !standsAlone(framing.rest, tables)) {
    const calls = readable.map((view, index) => callFor(view, 'read', callId(index)));
    return [
      ...calls.map((call): LLMEvent => ({ type: 'tool-call', call })),
      { type: 'finish', reason: 'tool-calls' },
    ];
  }
  const shown = readable.flatMap((view) => shownIn(view, turn) ?? []);
  const { view, args, sentence } = await chooseUpdate(
    { database, tables, framing, signal },
    views,
    shown,
  );
  return [
    { type: 'tool-call', call: callFor(view, 'update', callId(0), args) },
    { type: 'finish', reason: 'tool-calls', providerData: { offline: sentence } },
  ];
}

export async function respond(
  database: DatabaseProvider,
  request: LLMRequest,
): Promise<LLMEvent[]> {
  const { messages, signal } = request;
  signal?.throwIfAborted();
  const at = messages.findLastIndex(({ role }) => role === 'user');
  if (at < 0) return say('Please type a request.');
  const last = messages.at(-1)!;
  if (last.role === 'tool' && isUpdate(last)) return say(report(last, messages.slice(at)));
  const tables = await readTables(database, signal);
  try {
    return await act(database, request, tables, at);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return say(`${error.message} Nothing was changed.${offers(tables, viewsOf(request))}`);
  }
}
