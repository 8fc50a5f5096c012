const MARK = '[redacted]';

/** Takes secrets out of what an upstream sends back. Some quote the key in their errors. */
export class Redactor {
  private readonly spellings: string[];

  /** A secret under `shortest` is a placeholder, and blanking it would damage ordinary words. */
  constructor(secrets: readonly string[], shortest: number) {
    const spellings = secrets
      .filter((secret) => secret.length >= shortest)
      .flatMap((secret) => {
        const inJson = JSON.stringify(secret).slice(1, -1);
        return [secret, inJson, inJson.replaceAll('/', '\\/'), encodeURIComponent(secret)];
      });
    this.spellings = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  }

  text(text: string): string {
    return this.spellings.reduce((rest, secret) => rest.replaceAll(secret, MARK), text);
  }

  /** Holds back only an ending that could begin a secret, so a whole event is never delayed. */
  stream(source: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
    const reader = source.getReader();
    let held = '';
    const pull = async (output: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const { done, value } = await reader.read().catch(() => {
        throw new Error('The model server broke off its answer.');
      });
      // Latin-1 maps bytes to characters one to one, so a split character passes unharmed.
      const text = this.text(held + (done ? '' : Buffer.from(value).toString('latin1')));
      const safeLength = done ? text.length : this.safeLength(text);
      held = text.slice(safeLength);
      if (safeLength > 0) output.enqueue(Buffer.from(text.slice(0, safeLength), 'latin1'));
      if (done) output.close();
      else if (safeLength === 0) await pull(output);
    };
    return new ReadableStream({ pull, cancel: () => reader.cancel().catch(() => {}) });
  }

  private safeLength(text: string): number {
    const longest = this.spellings[0]?.length ?? 0;
    // No secret holds a line break.
    const first = Math.max(text.length - longest, text.lastIndexOf('\n') + 1);
    for (let at = first; at < text.length; at++) {
      const ending = text.slice(at);
      if (this.spellings.some((secret) => secret.startsWith(ending))) return at;
    }
    return text.length;
  }
}
