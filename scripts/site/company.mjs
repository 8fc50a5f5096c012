// The demo's sample company. Every name and figure comes from a seeded generator.
import initSqlJs from 'sql.js';

const SCHEMA = `
CREATE TABLE employees (id INTEGER PRIMARY KEY, name TEXT, title TEXT,
  department_id INTEGER REFERENCES departments(id), salary INTEGER, hire_date DATE, remote BOOLEAN);
CREATE TABLE departments (id INTEGER PRIMARY KEY, name TEXT, location TEXT, budget INTEGER);
CREATE TABLE products (id INTEGER PRIMARY KEY, name TEXT, category TEXT, price REAL,
  stock INTEGER, monthly_revenue REAL);
CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT, segment TEXT, city TEXT, country TEXT,
  region TEXT);
CREATE TABLE orders (id INTEGER PRIMARY KEY, order_date DATE,
  customer_id INTEGER REFERENCES customers(id), product_id INTEGER REFERENCES products(id),
  employee_id INTEGER REFERENCES employees(id), quantity INTEGER, revenue REAL, status TEXT);`;

const words = (text) => text.split(/,\s*/);

const GIVEN_NAMES =
  words(`Amara, Bruno, Chloé, Dev, Elif, Farid, Greta, Hana, Ivan, Jun, Kofi, Lena,
  Mateo, Nadia, Omar, Priya, Quinn, Rosa, Sami, Tomás, Uma, Viktor, Wen, Yara, Zoë`);
const FAMILY_NAMES = words(`Abara, Berg, Castillo, Dubois, Eriksen, Fontana, Gupta, Haddad, Ito,
  Jansen, Kowalski, Lindqvist, Moreau, Novak, Okafor, Park, Rahman, Silva, Tanaka, Weber`);

// Name, location, head count, typical salary, titles from junior to senior.
const DEPARTMENTS = [
  ['Sales', 'London', 34, 58_000, 'Account Executive, Account Manager, Regional Director'],
  ['Engineering', 'Berlin', 46, 76_000, 'Developer, Senior Developer, Principal Architect'],
  ['Marketing', 'Paris', 16, 56_000, 'Content Writer, Campaign Manager, Brand Director'],
  ['Support', 'Lisbon', 24, 41_000, 'Help Desk Agent, Service Specialist, Team Lead'],
  ['Finance', 'London', 10, 64_000, 'Accountant, Analyst, Controller'],
  ['Operations', 'Rotterdam', 20, 47_000, 'Warehouse Planner, Buyer, Logistics Manager'],
];

// Category, typical price, kinds.
const CATEGORIES = [
  ['Furniture', 420, 'Desk, Chair, Shelf, Cabinet'],
  ['Lighting', 95, 'Lamp, Floor Light, Pendant'],
  ['Electronics', 260, 'Monitor, Dock, Webcam, Headset'],
  ['Stationery', 18, 'Notebook, Pen Set, Planner'],
  ['Accessories', 48, 'Laptop Stand, Cable Tray, Mat'],
];

const PLACES = [
  'Berlin, Germany, Europe',
  'Munich, Germany, Europe',
  'Paris, France, Europe',
  'Madrid, Spain, Europe',
  'Stockholm, Sweden, Europe',
  'Chicago, United States, North America',
  'Austin, United States, North America',
  'Toronto, Canada, North America',
  'Tokyo, Japan, Asia Pacific',
  'Sydney, Australia, Asia Pacific',
  'São Paulo, Brazil, Latin America',
].map(words);

const DAY = 86_400_000;
const [FIRST_ORDER, LAST_ORDER] = [Date.UTC(2022, 0, 1), Date.UTC(2026, 10, 30)];
const isoDate = (time) => new Date(time).toISOString().slice(0, 10);
const cents = (amount) => Math.round(amount * 100) / 100;

/** A Lehmer generator, with the helpers that the tables need. */
function seeded(seed) {
  const next = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const between = (low, high) => low + next() * (high - low);
  const pick = (list) => list[Math.floor(next() * list.length)];
  const pairs = (firsts, seconds) =>
    firsts
      .flatMap((first) => seconds.map((second) => [next(), `${first} ${second}`]))
      .sort(([a], [b]) => a - b)
      .map(([, name]) => name);
  return { next, between, pick, pairs };
}

function makeEmployees({ next, between, pairs }) {
  const names = pairs(GIVEN_NAMES, FAMILY_NAMES);
  const people = DEPARTMENTS.flatMap(([, , count, pay, titles], department) =>
    Array.from({ length: count }, () => {
      const rank = Math.floor(next() ** 2.2 * 3);
      const salary = Math.round((pay * (1 + rank * 0.36) * between(0.86, 1.18)) / 100) * 100;
      const hired = isoDate(between(Date.UTC(2016, 0, 1), Date.UTC(2026, 5, 30)));
      return [
        names.pop(),
        words(titles)[rank],
        department + 1,
        salary,
        hired,
        Number(next() < 0.3),
      ];
    }),
  );
  return people.sort((a, b) => (a[4] < b[4] ? -1 : 1));
}

function makeProducts({ between, pairs }) {
  return CATEGORIES.flatMap(([category, price, kinds]) =>
    pairs(words('Aero, Birch, Cove, Drift, Ember'), words(kinds))
      .slice(0, 8)
      .map((name) => {
        const stock = Math.floor(between(0, 400));
        return [name, category, cents(Math.round(price * between(0.5, 1.7)) - 0.01), stock, 0];
      }),
  );
}

function makeCustomers({ pick, pairs }) {
  const stems = words(`Alder, Basalt, Cedar, Delta, Fjord, Garnet, Harbor, Indigo, Juniper, Kestrel,
    Lumen, Meadow, Nimbus, Orchid, Pebble, Quartz, Ridge, Saffron, Tundra, Willow`);
  const segments = words('Enterprise, Mid-market, Mid-market, Startup, Startup, Education');
  return pairs(stems, words('Labs, Studio, Foods, Health, Freight, Media, Works, Partners, Energy'))
    .slice(0, 160)
    .map((name) => [name, pick(segments), ...pick(PLACES)]);
}

function makeOrders({ next, pick }, { employees, products, customers }) {
  const orders = [];
  for (let time = FIRST_ORDER; time <= LAST_ORDER; time += DAY) {
    const date = isoDate(time);
    const growth = 1 + (time - FIRST_ORDER) / (LAST_ORDER - FIRST_ORDER);
    const season = 1 + 0.25 * Math.cos(((new Date(time).getUTCMonth() - 10) / 6) * Math.PI);
    const sellers = employees.flatMap(([, , department, , hired], at) =>
      department === 1 && hired <= date ? at + 1 : [],
    );
    for (let count = Math.floor(next() * 9 * growth * season); count > 0; count--) {
      const product = Math.floor(next() * products.length);
      const customer = Math.floor(next() ** 1.5 * customers.length);
      const quantity = 1 + Math.floor(next() ** 2 * 12);
      const usual = LAST_ORDER - time < 14 * DAY ? pick(['Pending', 'Shipped']) : 'Delivered';
      const status = next() < 0.06 ? pick(['Cancelled', 'Returned']) : usual;
      const revenue = cents(quantity * products[product][2]);
      orders.push([date, customer + 1, product + 1, pick(sellers), quantity, revenue, status]);
    }
  }
  return orders;
}

/** The bytes of a SQLite file. The same seed gives the same file. */
export async function companyDatabase(seed = 20_220_101) {
  const random = seeded(seed);
  const tables = {
    departments: DEPARTMENTS.map(([name, place, count, pay]) => [name, place, count * pay * 1.5]),
    employees: makeEmployees(random),
    products: makeProducts(random),
    customers: makeCustomers(random),
  };
  tables.orders = makeOrders(random, tables);
  const database = new (await initSqlJs()).Database();
  database.run(`BEGIN; ${SCHEMA}`);
  for (const [table, rows] of Object.entries(tables)) {
    const insert = database.prepare(
      `INSERT INTO ${table} VALUES (NULL${', ?'.repeat(rows[0].length)})`,
    );
    for (const row of rows) insert.run(row);
    insert.free();
  }
  database.run(`UPDATE products SET monthly_revenue = (
    SELECT round(total(revenue) / 12, 2) FROM orders
    WHERE product_id = products.id AND order_date > '${isoDate(LAST_ORDER - 365 * DAY)}'); COMMIT`);
  return database.export();
}
