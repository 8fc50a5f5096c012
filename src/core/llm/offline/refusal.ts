/** Why a request cannot be read. The message is a sentence for the person, in Markdown. */
export class Refusal extends Error {
  override name = 'Refusal';

  /** With `isFinal`, no other reading of the request is to be tried. */
  constructor(
    message: string,
    readonly isFinal = false,
  ) {
    super(message);
  }
}

/** Keeps names and typed text from being read as Markdown. */
export function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|~&]/g, '\\$&');
}

export function quoted(text: string): string {
  return `“${plain(text.length > 60 ? `${text.slice(0, 60)}…` : text)}”`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listed(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
