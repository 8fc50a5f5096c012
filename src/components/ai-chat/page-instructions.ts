export interface QueryExample {
  question: string;
  query: string;
}

interface PageKnowledge {
  instructions?: string;
  glossary?: Record<string, string>;
  examples?: readonly QueryExample[];
}

/** What the page tells the model, as the last part of the system prompt. */
export function pageInstructions({ instructions, glossary, examples }: PageKnowledge): string {
  const section = (title: string, lines: string[]): string =>
    lines.length > 0 ? [title, ...lines].join('\n') : '';
  const terms = Object.entries(glossary ?? {}).map(([term, meaning]) => `- ${term}: ${meaning}`);
  const pairs = (examples ?? []).map(({ question, query }) => `- ${question}\n  ${query}`);
  return [
    section('What terms mean on this page', terms),
    section('Questions and the queries that answer them', pairs),
    section("The page's instructions", instructions ? [instructions] : []),
  ]
    .filter(Boolean)
    .join('\n\n');
}
