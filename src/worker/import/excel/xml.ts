import { Parser } from 'saxen';
import { damaged, type Zip } from './zip.js';

export type Attributes = () => Record<string, string | undefined>;

/** Element names come without their prefix: some programs write `<x:row>` for `<row>`. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Resolves XML's entities. Unlike the parser's own, this handles characters such as emoji. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (all, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? all),
  );
}

/** Resolves `_x000D_`, which is how a workbook holds characters that XML cannot. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams one part of a workbook through a listener. */
export async function readXml(
  zip: Zip,
  path: string,
  listener: XmlListener,
  onBytes?: (count: number) => void,
): Promise<void> {
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => listener.open?.(local(name), attributes));
  parser.on('closeTag', (name) => listener.close?.(local(name)));
  parser.on('text', (text) => listener.text?.(unescapeXml(text)));
  parser.on('cdata', (text) => listener.text?.(text));
  parser.on('error', (error) => {
    throw damaged(error);
  });
  let decoder: TextDecoder | undefined;
  for await (const bytes of zip.read(path)) {
    decoder ??= new TextDecoder({ 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]]);
    parser.write(decoder.decode(bytes, { stream: true }));
    onBytes?.(bytes.length);
  }
  parser.end();
}
