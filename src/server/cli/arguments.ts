import { parseArgs } from 'node:util';
import type { ModelFlags } from './model.js';
import { oneOf, UsageError, wholeNumber } from './usage-error.js';

export const USUAL_PORT = 4747;

export const HELP = `Usage: askgrid [files…] [options]

Opens a page on which you ask questions about your data. It reads CSV, Excel, JSON,
Parquet and SQLite files. With no file, drop some on the page.

Options:
  --port <number>          0 takes any free port (default: ${USUAL_PORT}, or any if that is taken)
  --host <address>         Where to listen (default: 127.0.0.1). On any address but
                           loopback, visitors need the token in the printed link
  --no-open                Do not open the browser
  --model-access <level>   What the model sees: schema (default), values or rows
  --database <url>         Ask a PostgreSQL database, postgres://…, instead of files
  --allow-superuser        Accept a superuser's role for --database
  -h, --help               Show this text
  -v, --version            Show the version

Model (without one, an offline provider answers simple questions):
  --llm-url <url>          ASKGRID_LLM_URL    Such as http://localhost:11434/v1
  --llm-model <name>       ASKGRID_LLM_MODEL
  --llm-api <format>       ASKGRID_LLM_API    openai-chat (default), openai-responses,
                                              anthropic or gemini
                           ASKGRID_LLM_KEY    No flag: other users could read it there
  --max-output-tokens <n>  The longest answer (default: 8192)

Example:
  askgrid sales.csv --llm-url http://localhost:11434/v1 --llm-model qwen3`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;

const OPTIONS = {
  port: text,
  host: text,
  'no-open': flag,
  'model-access': text,
  database: text,
  'allow-superuser': flag,
  'llm-url': text,
  'llm-model': text,
  'llm-api': text,
  'max-output-tokens': text,
  help: { ...flag, short: 'h' },
  version: { ...flag, short: 'v' },
} as const;

export interface Arguments {
  action: 'serve' | 'help' | 'version';
  files: string[];
  port?: number;
  host: string;
  open: boolean;
  modelAccess: 'schema' | 'values' | 'rows';
  database?: string;
  allowSuperuser: boolean;
  model: ModelFlags;
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const problem = (error as Error).message.split(/\.\s/)[0];
    const advice = /key/i.test(problem) ? 'Put the key in ASKGRID_LLM_KEY' : 'See askgrid --help';
    throw new UsageError(`${problem}. ${advice}.`);
  }
}

export function readArguments(args: string[]): Arguments {
  const { values, positionals: files } = parse(args);
  const { port, host = '127.0.0.1', database, 'max-output-tokens': tokens } = values;
  // Node would take an empty host to mean every address.
  if (!host.trim()) throw new UsageError('--host needs an address, such as 127.0.0.1.');
  if (files.some((file) => /^postgres(ql)?:\/\//.test(file))) {
    throw new UsageError('Put --database in front of a PostgreSQL URL.');
  }
  if (database !== undefined && !/^postgres(ql)?:\/\//.test(database)) {
    throw new UsageError('--database takes a postgres:// URL. Name a SQLite file with no flag.');
  }
  if (database && files.length > 0) {
    throw new UsageError('Give either files or --database: one query cannot span both.');
  }
  const levels = ['schema', 'values', 'rows'] as const;
  return {
    action: (values.help && 'help') || (values.version && 'version') || 'serve',
    files,
    port: port === undefined ? undefined : wholeNumber('--port', port, 0, 65_535),
    host: host.replace(/^\[(.*)\]$/, '$1'),
    open: !values['no-open'],
    modelAccess: oneOf('--model-access', values['model-access'] ?? 'schema', levels),
    database,
    allowSuperuser: values['allow-superuser'] ?? false,
    model: {
      url: values['llm-url'],
      model: values['llm-model'],
      api: values['llm-api'],
      maxOutputTokens:
        tokens === undefined ? undefined : wholeNumber('--max-output-tokens', tokens, 1, 10 ** 7),
    },
  };
}
