import { heap, inHeap, sqlite, TRANSIENT, type Pointer } from '../sqlite/wasm.js';
import { argument, textOf, type SqlFunction } from './define.js';

const SHORT = 1024;
let scratch: Pointer | undefined;

/** Swaps the case of the 26 letters from `first` into `scratch`. Gives up on anything but ASCII. */
function swapAscii(start: Pointer, size: number, first: number): boolean {
  scratch ??= sqlite._malloc(SHORT);
  const bytes = heap();
  for (let index = 0; index < size; index++) {
    const byte = bytes[start + index];
    if (byte >= 0x80) return false;
    bytes[scratch + index] = byte >= first && byte < first + 26 ? byte ^ 32 : byte;
  }
  return true;
}

function changeCase(name: string, first: string, convert: (text: string) => string): SqlFunction {
  const firstCode = first.charCodeAt(0);
  return {
    names: [name],
    arities: [1],
    call(context, _count, args) {
      const value = argument(args, 0);
      const start = sqlite._sqlite3_value_text(value);
      if (!start) return;
      const size = sqlite._sqlite3_value_bytes(value);
      if (size <= SHORT && swapAscii(start, size, firstCode)) {
        return sqlite._sqlite3_result_text(context, scratch!, size, TRANSIENT);
      }
      inHeap(convert(textOf(value)!), (text, length) =>
        sqlite._sqlite3_result_text(context, text, length, TRANSIENT),
      );
    },
  };
}

export const letterCase = [
  changeCase('upper', 'a', (text) => text.toUpperCase()),
  changeCase('lower', 'A', (text) => text.toLowerCase()),
];
