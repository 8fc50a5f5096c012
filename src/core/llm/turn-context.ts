// What changes from turn to turn (the date, the schema, the views) travels in front of the person's
// words, so that the system prompt and all earlier messages stay byte for byte the same.

const OPEN = '<page_context>\n';
const CLOSE = '\n</page_context>\n\n';

/** The text of a user message: the page's notes, then what the person typed. */
export function withContext(notes: readonly string[], prompt: string): string {
  // No name or filter text inside the notes may end the block early.
  const body = notes.join('\n\n').replaceAll('</page_context', '<\\/page_context');
  return `${OPEN}${body}${CLOSE}${prompt}`;
}

/** What the person typed, out of the text of a user message. */
export function withoutContext(text: string): string {
  const end = text.startsWith(OPEN) ? text.indexOf(CLOSE) : -1;
  return end < 0 ? text : text.slice(end + CLOSE.length);
}
