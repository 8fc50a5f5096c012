import { builtInFacts, markBuiltIn } from './built-in-tool.js';
import type { ToolSpec, TurnContext } from './controller.js';

const VALID_NAME = /^[\w-]{1,64}$/;

/** One tool for all the views of a kind, with an argument that picks the view. */
function mergeViewTools(copies: ToolSpec[], parameter: string): ToolSpec {
  const [first] = copies;
  const ids = copies.map((copy) => builtInFacts(copy)?.view?.id);
  const repeated = ids.find((id, at) => ids.indexOf(id) !== at);
  if (repeated) throw new Error(`Two views have the id "${repeated}". Give each its own.`);
  const { properties, required = [] } = { ...first.parameters } as {
    properties?: object;
    required?: string[];
  };
  const isAlone = copies.length === 1;
  const needed = isAlone ? required : [...required, parameter];
  const choice = { type: 'string', enum: ids, ...(isAlone && { description: 'Optional.' }) };
  return {
    ...first,
    parameters: {
      ...first.parameters,
      type: 'object',
      properties: { ...properties, [parameter]: choice },
      ...(needed.length > 0 && { required: needed }),
    },
    execute(args, context) {
      const { [parameter]: id = ids[0], ...rest } = args as Record<string, string>;
      return copies[ids.indexOf(id)].execute(rest, context);
    },
  };
}

/** One tool for all databases. With several, the model gets the answer of each that has one. */
function mergeDatabaseTools(copies: ToolSpec[]): ToolSpec {
  const distinct = [...new Map(copies.map((one) => [builtInFacts(one)?.database, one])).values()];
  if (distinct.length === 1) return distinct[0];
  const askAll = async (ask: (copy: ToolSpec) => unknown): Promise<string> => {
    const outcomes = await Promise.allSettled(distinct.map(ask));
    const answers = outcomes.flatMap((outcome, at) =>
      outcome.status === 'fulfilled' ? `Database ${at + 1}:\n${outcome.value}` : [],
    );
    if (answers.length === 0) throw (outcomes[0] as PromiseRejectedResult).reason;
    return answers.join('\n\n');
  };
  const execute: ToolSpec['execute'] = (args, turn) => askAll((one) => one.execute(args, turn));
  const preload = (turn: TurnContext): Promise<string> =>
    askAll((one) => builtInFacts(one)?.preload?.(turn));
  return markBuiltIn(
    { ...distinct[0], execute },
    builtInFacts(distinct[0])?.preload ? { preload } : {},
  );
}

/** The tools of a request, each name once. Throws for a bad name, or a page's repeated one. */
export function mergeTools(tools: readonly ToolSpec[]): ToolSpec[] {
  const byName = new Map<string, ToolSpec[]>();
  for (const tool of tools) {
    if (typeof tool.name !== 'string' || !VALID_NAME.test(tool.name)) {
      throw new Error(
        `"${tool.name}" is no valid tool name. Use 1 to 64 letters, digits, underscores or hyphens.`,
      );
    }
    byName.set(tool.name, [...(byName.get(tool.name) ?? []), tool]);
  }
  return [...byName].map(([name, copies]) => {
    if (copies.every(builtInFacts)) {
      const view = builtInFacts(copies[0])?.view;
      return view ? mergeViewTools(copies, view.parameter) : mergeDatabaseTools(copies);
    }
    if (copies.length > 1) throw new Error(`Two tools are named "${name}". Rename one of them.`);
    return copies[0];
  });
}
