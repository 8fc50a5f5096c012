import { registerFunctions } from '../functions/register.js';
import { limits } from '../limits.js';
import { Connection } from './connection.js';

/** A read-only connection with our functions and limits. It takes `bytes` over. */
export function openDatabase(bytes?: Uint8Array<ArrayBuffer>): Connection {
  const connection = new Connection(bytes);
  try {
    registerFunctions(connection);
    connection.run(`PRAGMA hard_heap_limit = ${limits.memory}`);
    // Scratch files would lie outside SQLite's heap, and so escape the limit.
    connection.run('PRAGMA temp_store = memory');
    connection.run('PRAGMA query_only = 1');
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}
