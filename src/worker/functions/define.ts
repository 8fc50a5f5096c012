import { decode, heap, inHeap, pointerAt, sqlite, type Pointer } from '../sqlite/wasm.js';

/** `args` points at the arguments: read them with `argument`. A call with no result gives NULL. */
export type Call = (context: Pointer, count: number, args: Pointer) => void;

export interface SqlFunction {
  names: string[];
  /** Each number of arguments that it takes. */
  arities: number[];
  /** Its result can differ between calls with the same arguments. */
  volatile?: boolean;
  /** Called for each row. */
  call: Call;
  /** Makes it an aggregate: called once for each group, to give the result. */
  finish?: (context: Pointer) => void;
}

/** A function's complaint about its arguments, in fixed words that quote none of them. */
export class ArgumentError extends Error {}

/** Every message that an `ArgumentError` has carried through SQLite. */
export const argumentMessages = new Set<string>();

export function argument(args: Pointer, index: number): Pointer {
  return pointerAt(args + 4 * index);
}

export function textOf(value: Pointer): string | null {
  const start = sqlite._sqlite3_value_text(value);
  if (!start) return null;
  const end = start + sqlite._sqlite3_value_bytes(value);
  return decode(heap(), start, end);
}

/** An exception must not unwind through SQLite, which would be left in mid-statement. */
export function reportingErrors(call: Call): Call {
  return (context, count, args) => {
    try {
      call(context, count, args);
    } catch (error) {
      const { message } = error as Error;
      if (error instanceof ArgumentError) argumentMessages.add(message);
      inHeap(message, (start, size) => sqlite._sqlite3_result_error(context, start, size));
    }
  };
}
