import type { Conversation } from '../wire/format.js';
import type { ToolResult, Turn } from '../wire/history.js';
import { UNSIGNED } from '../wire/routes.js';
import { argumentObject } from '../wire/tool-calls.js';
import type { Part } from './reply.js';

type ModelTurn = Extract<Turn<Part[]>, { role: 'assistant' }>;

export function geminiBody({ system, turns, tools }: Conversation<Part[]>): object {
  const contents: { role: string; parts: object[] }[] = [];
  let asked: ModelTurn | undefined;
  for (const turn of turns) {
    if (turn.role === 'assistant') {
      asked = turn;
      contents.push({ role: 'model', parts: turn.echo ?? unsignedParts(turn) });
    } else if (turn.role === 'tool') {
      contents.push({ role: 'user', parts: responseParts(turn.results, asked) });
    } else {
      const files = turn.files.map(({ mediaType, data }) => {
        return { inlineData: { mimeType: mediaType, data } };
      });
      contents.push({ role: 'user', parts: [...files, { text: turn.text }] });
    }
  }
  // The older `parameters` field refuses much of JSON Schema.
  const functionDeclarations = tools.map(({ parameters, ...tool }) => {
    return { ...tool, parametersJsonSchema: parameters };
  });
  return {
    systemInstruction: system ? { parts: [{ text: system }] } : undefined,
    contents,
    tools: tools.length ? [{ functionDeclarations }] : undefined,
  };
}

function unsignedParts({ text, calls }: ModelTurn): Part[] {
  const callParts = calls.map((call, index) => ({
    functionCall: { name: call.name, args: argumentObject(call) },
    thoughtSignature: index === 0 ? UNSIGNED : undefined,
  }));
  return text ? [{ text }, ...callParts] : callParts;
}

/** Without ids, which some servers refuse unless they gave them, results pair up by order. */
function responseParts(results: ToolResult[], asked: ModelTurn | undefined): object[] {
  const position = ({ callId }: ToolResult) =>
    asked?.calls.findIndex(({ id }) => id === callId) ?? 0;
  return [...results]
    .sort((a, b) => position(a) - position(b))
    .map(({ callId, name, output, isError }) => {
      const hasId = asked?.echo?.some((part) => part.functionCall?.id === callId);
      const response = isError ? { error: output } : { output };
      return { functionResponse: { id: hasId ? callId : undefined, name, response } };
    });
}
