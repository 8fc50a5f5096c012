import initSqlJs from 'sql.js';

const sqlite = await initSqlJs();

export const SECRETS = /Zanzibar|Quokka|7319|2031/;

/** Real SQLite behind the smallest provider. Every cell of `sales` matches `SECRETS`. */
function salesDatabase() {
  const engine = new sqlite.Database();
  engine.run(`CREATE TABLE sales (month TEXT, region TEXT, revenue INTEGER);
    INSERT INTO sales VALUES ('2031-01', 'Zanzibar', 7319), ('2031-01', 'Quokka', -7319),
      ('2031-02', 'Zanzibar', 73190), ('2031-02', 'Quokka', 73191)`);
  return {
    getSchema: () => 'sales(month, region, revenue)',
    async executeQuery(sql) {
      const [{ columns, values } = { columns: [], values: [] }] = engine.exec(sql);
      return values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
    },
  };
}

/** A controller on a plain object, with its tools as functions. */
export function drive(Controller, state = null) {
  const view = { id: 'main', getState: () => state, restoreState: (next) => void (state = next) };
  const controller = new Controller({ view, database: salesDatabase() });
  const call = async (prefix, args, context) => {
    const tool = controller.getTools().find(({ name }) => prefix.test(name));
    return tool.execute(args, { signal: new AbortController().signal, ...context });
  };
  const update = (args, context?) => call(/^update_/, args, context);
  const apply = async (args) => {
    await update(args);
    controller.onRequestCompleted();
    return state;
  };
  return { view, controller, update, apply, read: () => call(/^get_\w+_state$/, {}, {}) };
}
