const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  // For a few ASCII characters, a loop beats the call into the decoder.
  if (end - start <= 24) {
    let text = '';
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

/** Whether the bytes are well-formed UTF-8. Unlike a decoder, this builds no string to find out. */
export function isUtf8(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { length } = bytes;
  for (let at = 0; at < length;) {
    while (
      at + 8 <= length &&
      ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) === 0
    )
      at += 8;
    while (at < length && bytes[at] < 0x80) at++;
    if (at === length) break;
    const lead = bytes[at++];
    if (lead < 0xc2 || lead > 0xf4) return false;
    // These leads narrow the next byte, to rule out padded forms, surrogates and values too high.
    const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (!(bytes[at] >= lowest && bytes[at] <= highest)) return false;
    const end = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    while (++at < end) if (bytes[at] >> 6 !== 2) return false;
  }
  return true;
}

export function withoutBom(file: Uint8Array): Uint8Array {
  let bytes = file;
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  return bytes;
}
