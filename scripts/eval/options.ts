import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { DatabaseProvider } from '../../src/core/database/provider.js';
import { anthropic, gemini, openAIChat, openAIResponses } from '../../src/core/llm/factories.js';
import { offlineProvider } from '../../src/core/llm/offline/index.js';
import type { LLMProvider } from '../../src/core/llm/provider.js';
import type { ModelAccess } from '../../src/core/orchestrator/controller.js';

export const USAGE = `Scores a model, or the offline provider, by execution accuracy.

npm run eval -- --questions FILE [--databases FOLDER] [options]

  --questions FILE      JSON Lines of { "db", "question", "sql" }
  --databases FOLDER    holds <db>.sqlite (default: db, beside the questions)
  --endpoint URL        the API's address up to its version (default: the offline provider)
  --api NAME            openai-chat (default), openai-responses, anthropic or gemini
  --model NAME
  --model-access LEVEL  schema (default), values or rows
  --source NAME         only the questions with this "source"
  --only DB,DB          only the questions about these databases
  --limit N             only N questions, spread evenly over the file
  --concurrency N       questions asked at once (default: 1)
  --query-timeout MS    how long one query may run (default: 30000)
  --out FILE            writes each question's outcome as JSON Lines
  --json                prints the totals as JSON

The key is read from the environment variable ASKGRID_LLM_KEY.`;

const APIS = new Map([
  ['openai-chat', openAIChat],
  ['openai-responses', openAIResponses],
  ['anthropic', anthropic],
  ['gemini', gemini],
]);

export interface Options {
  questions: string;
  databases: string;
  providerFor(database: DatabaseProvider): LLMProvider;
  providerName: string;
  modelAccess: ModelAccess;
  source?: string;
  only?: string[];
  limit?: number;
  concurrency: number;
  queryTimeout: number;
  out?: string;
  json: boolean;
}

function count(name: string, text?: string): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new Error(`--${name} must be a whole number above 0.`);
  return Number(text);
}

/** Undefined if only the usage is wanted. */
export function readOptions(args: string[], env: NodeJS.ProcessEnv): Options | undefined {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    args,
    options: {
      ...{ questions: text, databases: text, source: text, only: text, limit: text, out: text },
      ...{ endpoint: text, api: text, model: text, 'model-access': text },
      ...{ concurrency: text, 'query-timeout': text },
      json: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return undefined;
  const { endpoint, model, api = 'openai-chat', 'model-access': access = 'schema' } = values;
  const connect = APIS.get(api);
  if (!values.questions) throw new Error(`--questions is missing.\n\n${USAGE}`);
  if (!connect) throw new Error(`--api must be one of ${[...APIS.keys()].join(', ')}.`);
  if (!/^(schema|values|rows)$/.test(access)) {
    throw new Error('--model-access must be schema, values or rows.');
  }
  if (!endpoint && (model || values.api)) throw new Error('--model and --api need --endpoint.');
  if (endpoint && !/^https?:\/\//.test(endpoint)) {
    throw new Error('--endpoint must start with http:// or https://.');
  }
  // npm runs scripts in the project's root, wherever the command was typed.
  const path = (given: string): string => resolve(env.INIT_CWD ?? '.', given);
  const questions = path(values.questions);
  return {
    questions,
    databases: values.databases ? path(values.databases) : join(dirname(questions), 'db'),
    providerFor: (database) =>
      endpoint
        ? connect({ baseUrl: endpoint, model, apiKey: env.ASKGRID_LLM_KEY })
        : offlineProvider({ database }),
    providerName: endpoint ? `${model ?? 'default model'} (${api})` : 'offline provider',
    modelAccess: access as ModelAccess,
    source: values.source,
    only: values.only?.split(','),
    limit: count('limit', values.limit),
    concurrency: count('concurrency', values.concurrency) ?? 1,
    queryTimeout: count('query-timeout', values['query-timeout']) ?? 30_000,
    out: values.out && path(values.out),
    json: values.json ?? false,
  };
}
