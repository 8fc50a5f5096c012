import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readDate } from './grammar/dates.js';
import { CLINIC, COMPANY, databaseOf, FILE, LEDGER, pageOf, SHOP } from './page.fixture.js';
import { suggestRequests } from './suggestions.js';

const [company, file] = [databaseOf(COMPANY), databaseOf(FILE)];

/** Rows are written `a,b | c,d`. */
function answers(database, cases) {
  for (const [request, expected] of Object.entries(cases)) {
    test(`answers "${request}"`, async () => {
      const { rows, text } = await pageOf(database).ask(request);
      assert.equal(rows?.map(String).join(' | '), expected, text);
    });
  }
}

answers(company, {
  'Show me all employees in the Legal department.': '3,Cy East,Legal,90,2022-01-01,0',
  'List the top 2 highest-paid employees with name, salary, and hire date.':
    'Cy East,90,2022-01-01 | Bo South,70,2021-12-31',
  'names of employees not in sales': 'Cy East | Di West',
  'names of employees hired in 2021': 'Bo South',
  'names of employees hired before 2021 or after March 2022': 'Ada North | Di West',
  'names of employees with salary between 60 and 90, sorted by name descending':
    'Cy East | Bo South',
  'names of employees with salary above average': 'Cy East',
  'who is the lowest paid employee?': 'Ada North',
  'names of the highest paid employees in each department': 'Legal,Cy East | Sales,Bo South',
  'how many remote employees are there?': '2',
  'how many employees are in IT?': '0',
  'minimum, maximum and average salary': '50,90,70',
  'average salary by department': 'Legal,90 | Sales,60 | ,',
  'which departments have no employees?': 'IT',
  'which departments have fewer than 2 employees?': 'Legal | IT',
  'which product has the most orders?': 'Lamp',
  'total revenue by product category': 'Furniture,400 | Lighting,120',
  'revenue in 2023': '480',
  'orders by month': '2023-01,2 | 2024-02,1',
  'top 2 products': 'Desk,400 | Lamp,120',
  'names of products cheaper than $100': 'Lamp',
  'names of products whose name contains "%"': '',
  'how many employees are named "x\' OR 1=1 --"': '0',
});

answers(company, {
  'who works in Legal?': 'Cy East',
  'who is the highest paid in Sales?': '2,Bo South,Sales,70,2021-12-31,0',
  "I'd like the names of employees who work remotely": 'Ada North | Di West',
  'when was Cy hired?': '2022-01-01',
  'total payroll': '210',
  'sales by category': 'Furniture,400 | Lighting,120',
  'monthly sales in 2023': '2023-01,480',
  'revenue trend by year': '2023,480 | 2024,40',
  'revenue 2023 vs 2024': '2023,480 | 2024,40',
  'revenue excluding open orders': '120',
  'compare Sales and Legal salaries': 'Legal,90 | Sales,60',
  'names of products under $50': 'Lamp',
  'order status breakdown': 'Paid,2 | Open,1',
});

answers(databaseOf(SHOP), {
  'names of songs by Echo': 'Ten Minutes | Slow Rain',
  'names of tracks longer than 5 minutes': 'Ten Minutes',
  'names of tracks with rain in the title': 'Slow Rain',
  'names of tracks with less than 10 in stock': 'Echo | Ten Minutes',
  'names of customers in the US': 'Uma',
  'names of German or French customers': 'Gus | Fay',
  'customers who spent more than 110': 'Uma,120',
  'who spent the most?': 'Uma,120',
  'best customer': 'Uma,120',
  'top track in each style': 'Folk,Echo,120 | Soul,Slow Rain,20',
  'how many folk tracks did we sell?': '13',
  'revenue between March and April 2025': '100',
  'revenue in the first quarter of 2024': '120',
  'orders by day of the week': '1 Mon,3 | 7 Sun,1',
});

answers(databaseOf(LEDGER), {
  'orders over 35': '903,2024-01-03,Bolt,40,,7',
  'largest order': '903,2024-01-03,Bolt,40,,7',
  'how many orders have no discount?': '2',
  'customers who spent over 50': 'Acme,60',
  'total amount': '100',
  'latest balance': '7',
});

answers(file, {
  'average unit price by region': 'West,8 | Öst,4',
  'highest Unit Price (EUR)': '10',
  'revenue by month': '2024-01,8 | 2024-02,40',
  'top 1 product by quantity': 'Blue Mug,7',
  'how many orders in öst': '1',
  'unpaid orders': '2024-02-05,Plate,West,10,1,0',
  'total quantity of mugs': '7',
});

answers(company, {
  'who was hired first?': '1,Ada North,Sales,50,2020-03-01,1',
  'which department spends the most on salaries?': 'Sales',
  'who are the top 2 earners?': 'Cy East,90 | Bo South,70',
  'salaries in Sales': 'Ada North,50 | Bo South,70',
  'the Legal team': '3,Cy East,Legal,90,2022-01-01,0',
  'revenue up to 2023': '480',
  'total orders': '3',
  'what are the 2 lowest prices of products?': '40 | 100',
  'list the names of products that have no orders': 'Chair',
  'top products in 2024': 'Lamp,40',
  'top 1 product in each status by revenue': 'Open,Desk,400 | Paid,Lamp,120',
});

answers(databaseOf(SHOP), { 'average quantity per order': '3.75' });

answers(databaseOf(CLINIC), {
  'first and last name of staff': 'Ida,Roe | Jo,Poe',
  'last name of staff who report to Ida Roe': 'Poe',
  'last names of staff that contain J': '',
  'names of wards': 'East',
  'total of invoices': '16',
  'total payments': '25',
  'total amount of payments': '25',
  'amount of payments': '25',
});

test('refuses "the highest rank", which could be the first or the last', async () => {
  const { query, text } = await pageOf(databaseOf(CLINIC)).ask('highest rank of staff');
  assert.deepEqual([query, /“minimum” or “maximum”/.test(text)], [undefined, true]);
});

test('headers are readable, and "grouped under" makes dotted ones', async () => {
  const { ask } = pageOf(company);
  const grouped = await ask(
    'Show product name and category grouped under Product, and monthly revenue.',
  );
  assert.deepEqual(grouped.names, ['Product.Name', 'Product.Category', 'Monthly Revenue']);
  assert.deepEqual((await ask('average salary by department')).names, [
    'Department',
    'Average Salary',
  ]);
});

for (const [request, reason] of Object.entries({
  'employees who resigned': /couldn't match “resigned”/,
  'delete all employees': /couldn't match “delete”/,
  'average salery': /Did you mean “salary”/,
  'orders before 3/4/2024': /write dates as/,
  'employees hired before 2020 and after 2021': /No single row/,
  'average price by status': /more than once/,
  'employees in the US': /couldn't match “US”/,
  'available products': /couldn't match “available”/,
  'share of revenue by status': /can't work out percentages/,
  'average revenue per month': /can't average totals/,
  'average salary of the top 2 employees': /only the top or first rows/,
  'orders by day of the month': /can't tell how/,
  'what did Ada North buy?': /what “buy” means/,
  'highest price and monthly revenue': /for each column/,
  'average salary and name of employees': /what to group by/,
  'average salary of remote employees vs non-remote': /No single row/,
  'names of products that have orders that are not Open and have a price over 5 but no Lighting category':
    /more than I can read reliably/,
  'employees who are not': /can't tell how/,
  [`employees ${'and employees '.repeat(50)}`]: /up to 500 characters/,
})) {
  test(`refuses "${request.slice(0, 45)}", says why and offers other requests`, async () => {
    const { status, query, text } = await pageOf(company).ask(request);
    assert.deepEqual([status, query], ['completed', undefined]);
    assert.match(text, reason);
    assert.match(text, /Nothing was changed[^]*\n- \w/);
  });
}

test('says what the data holds, and changes nothing', async () => {
  const { text, query } = await pageOf(company).ask('What tables are there?');
  assert.match(text, /\*\*Departments\*\*: ID and Name/);
  assert.equal(query, undefined);
});

test('every suggestion is answered', async () => {
  for (const database of [
    company,
    file,
    databaseOf('CREATE TABLE t (a); INSERT INTO t VALUES (1)'),
  ]) {
    const requests = suggestRequests(await database.describe(), { charts: true });
    assert.ok(requests.length >= 3 && requests.length <= 5);
    for (const request of requests) {
      const { ask, states } = pageOf(database, ['grid', 'chart']);
      const { text } = await ask(request);
      assert.ok(states.grid ?? states.chart, `${request}: ${text}`);
    }
  }
});

test('no stored text enters the conversation beyond what was typed', async () => {
  const { ask, orchestrator } = pageOf(company);
  assert.equal((await ask('employees named ada in sALES')).rows.length, 1);
  const said = JSON.stringify(orchestrator.turns.get().map(({ messages }) => messages));
  assert.doesNotMatch(said, /Ada|North|Sales/);
});

test('a value far down a large table is found', async () => {
  const large = databaseOf(`CREATE TABLE visits (town TEXT);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12000)
    INSERT INTO visits SELECT iif(i = 12000, 'Far Point', 'Near') FROM n`);
  assert.deepEqual((await pageOf(large).ask('how many visits in far point')).rows, [[1]]);
});

test('a database with only the two required methods is read from its schema text', async () => {
  const { executeQuery } = company;
  for (const getSchema of [
    company.getSchema,
    () => 'Tables: employees(id, name), departments(id)',
  ]) {
    const { ask } = pageOf(company, ['grid'], { getSchema, executeQuery });
    assert.deepEqual((await ask('average salary of employees in Sales')).rows, [[60]]);
  }
});

test('relative dates follow the calendar', () => {
  const read = (text) => Object.values(readDate(text.split(' '), new Date(2024, 2, 31)) ?? {});
  assert.deepEqual(read('last month'), ['2024-02-01', '2024-03-01']);
  assert.deepEqual(read('last 7 days'), ['2024-03-25', '2024-04-01']);
  assert.deepEqual(read('this week'), ['2024-03-25', '2024-04-01']);
  assert.deepEqual(read('30 february 2024'), []);
});

test('any jumble of words is refused or gives a query that runs', async () => {
  const words = `employees orders products department salary revenue name status Sales 2023 5 by
    each top average total count not no or and with in over highest sort only add remove month ,
    them plot reverse`.split(/\s+/);
  const request = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(request, async (chosen) => {
    const { ask } = pageOf(company);
    await ask(chosen.length % 2 ? 'employees' : 'revenue by status');
    assert.ifError((await ask(chosen.join(' '))).error);
  });
  await fc.assert(property, { seed: 7, numRuns: 250 });
});
