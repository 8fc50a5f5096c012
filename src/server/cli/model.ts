import type { LLMApi } from '../../core/llm/provider-options.js';
import type { Handler, SiteOptions } from '../access.js';
import { DIALECTS } from '../proxy/dialects.js';
import { llmProxy } from '../proxy/llm-proxy.js';
import { oneOf, UsageError } from './usage-error.js';

export const MODEL_PATH = '/api/llm';

/** Well above what people can type, yet a bound on a loop that has run away. */
const REQUESTS_PER_MINUTE = 300;

export interface ModelFlags {
  url?: string;
  model?: string;
  api?: string;
  maxOutputTokens?: number;
}

export interface ModelSettings {
  baseUrl: string;
  model: string;
  api: LLMApi;
  apiKey?: string;
  maxOutputTokens?: number;
}

/** Reads only our own variables, so that a key meant for another tool is never spent. */
export function readModelSettings(
  env: Record<string, string | undefined>,
  flags: ModelFlags = {},
): ModelSettings | undefined {
  const read = (flag: string | undefined, name: string) => (flag ?? env[name])?.trim() || undefined;
  const baseUrl = read(flags.url, 'ASKGRID_LLM_URL');
  const model = read(flags.model, 'ASKGRID_LLM_MODEL');
  const api = read(flags.api, 'ASKGRID_LLM_API');
  const apiKey = read(undefined, 'ASKGRID_LLM_KEY');
  if (!baseUrl && !model && !api && !apiKey) return undefined;
  if (!baseUrl) {
    throw new UsageError(
      "Set ASKGRID_LLM_URL to the model's API, such as http://localhost:11434/v1. " +
        'There is no default. To go without a model, unset the other ASKGRID_LLM_ variables.',
    );
  }
  if (!model) throw new UsageError('Set ASKGRID_LLM_MODEL to the name of the model to call.');
  const apis = Object.keys(DIALECTS) as LLMApi[];
  const { maxOutputTokens } = flags;
  return { baseUrl, model, apiKey, maxOutputTokens, api: oneOf('The API', api ?? apis[0], apis) };
}

export function modelProxy(settings: ModelSettings, site: SiteOptions = {}): Handler {
  const limits = { basePath: MODEL_PATH, requestsPerMinute: REQUESTS_PER_MINUTE };
  try {
    return llmProxy({ ...settings, ...site, ...limits, anonymous: true });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** What a page needs in order to call the model. It holds no secret. */
export function pageSettings(settings: ModelSettings | undefined): Record<string, string> {
  return settings ? { endpoint: MODEL_PATH, api: settings.api, model: settings.model } : {};
}

/** For the terminal. It names only the URL's origin, since a path or query can hold a secret. */
export function describeModel(settings: ModelSettings | undefined): string[] {
  if (settings)
    return [`${settings.model} (${settings.api}) at ${new URL(settings.baseUrl).origin}`];
  return [
    'none, so the offline provider answers simple questions.',
    'To connect one, set ASKGRID_LLM_URL (such as http://localhost:11434/v1)',
    'and ASKGRID_LLM_MODEL, and if need be ASKGRID_LLM_API and ASKGRID_LLM_KEY.',
  ];
}
