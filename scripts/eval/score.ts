import { GridAIController } from '../../src/core/controllers/grid-controller.js';
import { LLMError } from '../../src/core/llm/llm-error.js';
import type { Usage } from '../../src/core/llm/provider.js';
import { Orchestrator } from '../../src/core/orchestrator/orchestrator.js';
import { compare, isOrdered, type Agreement } from './compare.js';
import type { FileDatabase } from './file-database.js';
import type { Options } from './options.js';
import type { Question } from './questions.js';

export interface Outcome extends Question {
  /** `declined` changed no view, `failed` ended in an error, and `skipped` has broken gold SQL. */
  verdict: Agreement | 'declined' | 'failed' | 'skipped';
  /** The query that the grid was left with. */
  answer?: string;
  reply?: string;
  error?: string;
  /** The endpoint failed, rather than the model's work. */
  isEndpointError?: boolean;
  usage?: Usage;
}

/** Asks one question in a new conversation, with an empty grid. */
export async function score(
  question: Question,
  database: FileDatabase,
  options: Options,
): Promise<Outcome> {
  const wanted = await database.queryGold(question.sql).catch((error: Error) => error);
  if (wanted instanceof Error) return { ...question, verdict: 'skipped', error: wanted.message };

  const grid = {
    id: 'grid',
    state: null as { query: string } | null,
    getState: () => grid.state,
    restoreState: (state: { query: string } | null) => void (grid.state = state),
  };
  const orchestrator = new Orchestrator({
    provider: options.providerFor(database),
    controllers: [new GridAIController({ view: grid, database })],
    systemPrompt: question.instructions,
    modelAccess: options.modelAccess,
  });
  const { status, text: reply, error, usage } = await orchestrator.prompt(question.question);
  const outcome = { ...question, answer: grid.state?.query, reply, usage };
  if (status !== 'completed') {
    const isEndpointError = error instanceof LLMError;
    return { ...outcome, verdict: 'failed', error: error?.message, isEndpointError };
  }
  if (!outcome.answer) return { ...outcome, verdict: 'declined' };
  const got = await database.query(outcome.answer).catch((error: Error) => error);
  if (got instanceof Error) return { ...outcome, verdict: 'wrong', error: got.message };
  return { ...outcome, verdict: compare(wanted, got, isOrdered(question.sql)) };
}
