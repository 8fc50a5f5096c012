import type { Attachment } from '../../core/llm/provider.js';
import type { inputStrings } from './ai-message-input.strings.js';

const MOST_BYTES = 10_000_000;
const MOST_TEXT_BYTES = 200_000;

/** By content, since a file's name and declared type are often wrong. */
const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^%PDF-/, 'application/pdf'],
];

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return btoa(binary);
}

function decodeText(bytes: Uint8Array, head: string): string {
  if (head.startsWith('\xff\xfe')) return new TextDecoder('utf-16le').decode(bytes);
  if (head.startsWith('\xfe\xff')) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Throws an error for a person to read if the file cannot go with a prompt. */
export async function readAttachment(file: File, words: typeof inputStrings): Promise<Attachment> {
  const { name, size } = file;
  if (size === 0) throw new Error(words.emptyFile(name));
  if (size > MOST_BYTES) throw new Error(words.tooLarge(name, '10 MB'));
  const buffer = await file.arrayBuffer().catch((cause: unknown) => {
    throw new Error(words.unreadable(name), { cause });
  });
  const bytes = new Uint8Array(buffer);
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  const mediaType = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (mediaType) return { name, mediaType, data: toBase64(bytes) };
  const text = decodeText(bytes, head);
  if (text.includes('\0')) throw new Error(words.wrongType(name));
  if (size > MOST_TEXT_BYTES) throw new Error(words.tooLarge(name, '200 kB'));
  return { name, mediaType: 'text/plain', data: toBase64(new TextEncoder().encode(text)) };
}
