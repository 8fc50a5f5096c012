// The offline provider behind the real orchestrator, controllers and engine.
import { startEngine } from '../../../worker/engine.fixture.js';
import { ChartAIController } from '../../controllers/chart/chart-controller.js';
import { DashboardAIController } from '../../controllers/chart/dashboard-controller.js';
import { GridAIController } from '../../controllers/grid-controller.js';
import { schemaText } from '../../database/schema-text.js';
import { Orchestrator } from '../../orchestrator/orchestrator.js';
import { offlineProvider } from './index.js';

export const COMPANY = `
  CREATE TABLE departments (id INTEGER PRIMARY KEY, name TEXT);
  INSERT INTO departments VALUES (1, 'Sales'), (2, 'Legal'), (3, 'IT');
  CREATE TABLE employees (id INTEGER PRIMARY KEY, name TEXT,
    department_id INTEGER REFERENCES departments, salary INTEGER, hire_date DATE, remote BOOLEAN);
  INSERT INTO employees VALUES (1, 'Ada North', 1, 50, '2020-03-01', 1),
    (2, 'Bo South', 1, 70, '2021-12-31', 0), (3, 'Cy East', 2, 90, '2022-01-01', 0),
    (4, 'Di West', NULL, NULL, '2022-06-01', 1);
  CREATE TABLE products (id INTEGER PRIMARY KEY, name TEXT, category TEXT, price REAL,
    monthly_revenue REAL);
  INSERT INTO products VALUES (1, 'Desk', 'Furniture', 400, 9), (2, 'Lamp', 'Lighting', 40, 8),
    (3, 'Chair', 'Furniture', 100, 7);
  CREATE TABLE orders (id INTEGER PRIMARY KEY, order_date DATE,
    product_id INTEGER REFERENCES products, revenue REAL, status TEXT);
  INSERT INTO orders VALUES (1, '2023-01-05', 1, 400, 'Open'), (2, '2023-01-20', 2, 80, 'Paid'),
    (3, '2024-02-01', 2, 40, 'Paid');`;

export const FILE = `
  CREATE TABLE "export-2024" ("Order Date" DATE, "Product" TEXT, "Region" TEXT,
    "Unit Price (EUR)" REAL, "Qty" INTEGER, "Paid?" BOOLEAN);
  INSERT INTO "export-2024" VALUES ('2024-01-05', 'Blue Mug', 'Öst', 4, 2, 1),
    ('2024-02-05', 'Plate', 'West', 10, 1, 0), ('2024-02-06', 'Blue Mug', 'West', 6, 5, 1);`;

export const SHOP = `
  CREATE TABLE makers (id INTEGER PRIMARY KEY, name TEXT);
  INSERT INTO makers VALUES (1, 'Echo'), (2, 'Fable');
  CREATE TABLE tracks (id INTEGER PRIMARY KEY, name TEXT, maker_id INTEGER REFERENCES makers,
    style TEXT, seconds INTEGER, stock INTEGER);
  INSERT INTO tracks VALUES (1, 'Echo', 2, 'Folk', 100, 0), (2, 'Ten Minutes', 1, 'Folk', 400, 5),
    (3, 'Slow Rain', 1, 'Soul', 200, 30);
  CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT, country TEXT);
  INSERT INTO customers VALUES (1, 'Uma', 'USA'), (2, 'Gus', 'Germany'), (3, 'Fay', 'France');
  CREATE TABLE orders (id INTEGER PRIMARY KEY, order_date DATE, customer_id INTEGER REFERENCES customers,
    track_id INTEGER REFERENCES tracks, quantity INTEGER, amount REAL);
  INSERT INTO orders VALUES (1, '2024-01-01', 1, 1, 6, 60), (2, '2024-03-03', 1, 1, 6, 60),
    (3, '2025-04-07', 2, 2, 1, 100), (4, '2025-05-05', 3, 3, 2, 20);`;

export const LEDGER = `
  CREATE TABLE export ("Order ID" INTEGER, "Day" DATE, "Customer" TEXT, "Net Line Amount" REAL,
    "Discount" REAL, "Balance" REAL);
  INSERT INTO export VALUES (901, '2024-01-01', 'Acme', 30, 0, 9), (902, '2024-01-02', 'Acme', 30, 2, 8),
    (903, '2024-01-03', 'Bolt', 40, NULL, 7);`;

export const CLINIC = `
  CREATE TABLE staff (id INTEGER PRIMARY KEY, first_name TEXT, last_name TEXT, title TEXT,
    reports_to INTEGER REFERENCES staff, rank INTEGER);
  INSERT INTO staff VALUES (1, 'Ida', 'Roe', 'Head', NULL, 1), (2, 'Jo', 'Poe', 'Team Lead', 1, 2);
  CREATE TABLE ward (wardid INTEGER PRIMARY KEY, wardname TEXT);
  INSERT INTO ward VALUES (1, 'East');
  CREATE TABLE payments (id INTEGER PRIMARY KEY, amount REAL);
  INSERT INTO payments VALUES (1, 10), (2, 15);
  CREATE TABLE invoices (id INTEGER PRIMARY KEY, total REAL);
  INSERT INTO invoices VALUES (1, 7), (2, 9);`;

export function databaseOf(script) {
  const { engine, open, read } = startEngine(script);
  const query = async (sql) => {
    const result = open(sql);
    try {
      return { columns: result.columns, rows: read(result) };
    } finally {
      engine.free(result.id);
    }
  };
  const executeQuery = async (sql) => {
    const { columns, rows } = await query(sql);
    return rows.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])));
  };
  const describe = async () => engine.describe();
  return { query, executeQuery, describe, getSchema: () => schemaText(engine.describe()) };
}

const CONTROLLERS = { chart: ChartAIController, dashboard: DashboardAIController };

/** A view's id is its kind, or names a grid. `reader` is what the provider gets to see. */
export function pageOf(database, ids = ['grid'], reader = database) {
  const states = Object.fromEntries(ids.map((id) => [id, null]));
  const controllers = ids.map((id) => {
    const restoreState = (state) => void (states[id] = state);
    const view = { id, getState: () => states[id], restoreState };
    return new (CONTROLLERS[id] ?? GridAIController)({ view, database });
  });
  const provider = offlineProvider({ database: reader });
  const orchestrator = new Orchestrator({ provider, controllers });
  const ask = async (prompt) => {
    const { status, text, error } = await orchestrator.prompt(prompt);
    const query = states[ids[0]]?.query;
    const { columns = [], rows = undefined } = query ? await database.query(query) : {};
    return { status, text, error, query, rows, names: columns.map(({ name }) => name) };
  };
  return { states, orchestrator, ask };
}
