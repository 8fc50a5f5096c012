import type { DatabaseProvider } from '../../database/provider.js';
import type { LLMEvent, LLMRequest } from '../provider.js';
import { suggestRequests } from './suggestions.js';

/** One step of a turn. */
export async function* respond(
  database: DatabaseProvider,
  _request: LLMRequest,
): AsyncIterable<LLMEvent> {
  const schema = (await database.describe?.()) ?? { tables: [] };
  const offers = suggestRequests(schema, { charts: false }).map((offer) => `- ${offer}`);
  yield { type: 'text', text: `I can't read that, so I changed nothing.\n\n${offers.join('\n')}` };
  yield { type: 'finish', reason: 'stop' };
}
