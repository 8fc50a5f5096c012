import { Validator, type Schema } from '@cfworker/json-schema';
import { toError } from '../errors.js';
import type { ToolCall } from '../llm/provider.js';
import { builtInFacts } from './built-in-tool.js';
import type { ToolSpec, TurnContext } from './controller.js';

const LONGEST_OUTPUT = 60_000;
const MOST_PROBLEMS = 6;

function parseArguments(tool: ToolSpec, text: string): unknown {
  let args: unknown;
  try {
    args = JSON.parse(text.trim() || '{}') ?? {};
  } catch (cause) {
    throw new Error(`The arguments are not valid JSON (${toError(cause).message}).`, { cause });
  }
  const facts = builtInFacts(tool);
  if (!facts || typeof args !== 'object' || Array.isArray(args)) return args;
  // Many models fill an optional argument with null rather than leave it out.
  const isUnset = (name: string, value: unknown): boolean =>
    value === null || (value === '' && name === facts.view?.parameter);
  return Object.fromEntries(Object.entries(args as object).filter((pair) => !isUnset(...pair)));
}

function checkArguments({ parameters }: ToolSpec, args: unknown): void {
  if (!parameters) return;
  // The validator writes into the schema that it is given, which may be frozen or shared.
  const schema = JSON.parse(JSON.stringify(parameters)) as Schema;
  const { valid, errors } = new Validator(schema, '2019-09', false).validate(args);
  if (valid) return;
  // Each fault is also reported once for every object around it.
  const causes = errors.filter(({ keyword }) => !/^(properties|items|false|\$ref)$/.test(keyword));
  const problems = (causes.length > 0 ? causes : errors)
    .slice(0, MOST_PROBLEMS)
    .map(({ instanceLocation, error }) => `${instanceLocation.slice(2) || 'arguments'}: ${error}`);
  throw new Error(`The arguments do not fit the tool's schema.\n${problems.join('\n')}`);
}

function toText(result: unknown): string {
  const exact = (_: string, value: unknown): unknown =>
    typeof value === 'bigint' ? String(value) : value;
  const text = typeof result === 'string' ? result : JSON.stringify(result, exact);
  if (!text) return 'Done.';
  if (text.length <= LONGEST_OUTPUT) return text;
  return `${text.slice(0, LONGEST_OUTPUT)}\n(Cut here. The result has ${text.length} characters.)`;
}

/** Runs one call. Whatever goes wrong becomes a result that the model can act on. */
export async function callTool(
  tools: readonly ToolSpec[],
  call: ToolCall,
  context: TurnContext,
): Promise<{ output: string; isError: boolean }> {
  try {
    const tool = tools.find(({ name }) => name === call.name);
    if (!tool) {
      const names = tools.map(({ name }) => name).join(', ') || 'none';
      throw new Error(`There is no tool named "${call.name}". The tools are: ${names}.`);
    }
    const args = parseArguments(tool, call.arguments);
    checkArguments(tool, args);
    return { output: toText(await tool.execute(args, context)), isError: false };
  } catch (error) {
    return { output: toText(toError(error).message || 'The tool failed.'), isError: true };
  }
}
