import { sqlite } from '../sqlite/wasm.js';
import { argument, type SqlFunction } from './define.js';

export const PICK_ROW = 'askgrid_pick';

/** Set while one of our own scans steps. To any other query the function is always false. */
export const picking: { isWanted?: (rowid: number) => boolean } = {};

/** Lets a scan pass over the rows that a query left out, without testing its WHERE again. */
export const rowPicker: SqlFunction = {
  names: [PICK_ROW],
  arities: [1],
  volatile: true,
  call(context, _count, args) {
    const rowid = sqlite._sqlite3_value_double(argument(args, 0));
    sqlite._sqlite3_result_int(context, picking.isWanted?.(rowid) ? 1 : 0);
  },
};
