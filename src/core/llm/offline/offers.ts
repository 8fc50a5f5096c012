// The requests that end a refusal. They travel as Markdown, and the chat makes buttons of them.
import { plain } from './refusal.js';

const LEAD = '\n\nI follow simple rules rather than a language model. Try, for example:';

export function writeOffers(requests: readonly string[]): string {
  return `${LEAD}\n\n${requests.map((request) => `- ${plain(request)}`).join('\n')}`;
}

/** Splits an answer into its words and the requests that it offers. */
export function readOffers(answer: string): { text: string; requests: string[] } {
  const at = answer.lastIndexOf(`${LEAD}\n\n- `);
  if (at < 0) return { text: answer, requests: [] };
  const end = at + LEAD.length;
  const lines = answer.slice(end).trim().split('\n');
  const requests = lines.map((line) => line.slice(2).replace(/\\(.)/g, '$1'));
  return { text: answer.slice(0, end), requests };
}
