import './shell.js';

const [workspace, chat, dashboard] = ['workspace', 'chat', 'dashboard'].map((name) =>
  document.querySelector(`ai-${name}`),
);

const money = { format: 'currency', currency: 'USD', decimals: 0 };

const figure = (id, title, query, spec) => ({
  id,
  kind: 'figure',
  title,
  query,
  spec,
  width: 3,
  height: 1,
});

const tiles = [
  figure('revenue', 'Revenue', 'SELECT sum(revenue) FROM orders', money),
  figure('orders', 'Orders', 'SELECT count(*) FROM orders'),
  figure('average', 'Average order', 'SELECT avg(revenue) FROM orders', money),
  figure('buyers', 'Customers', 'SELECT count(DISTINCT customer_id) FROM orders'),
  {
    id: 'months',
    kind: 'chart',
    title: 'Revenue by month and region',
    query: `SELECT strftime('%Y-%m', o.order_date) AS month, c.region, sum(o.revenue) AS revenue
FROM orders o JOIN customers c ON c.id = o.customer_id
GROUP BY 1, 2 ORDER BY 1, 2`,
    spec: {
      type: 'column',
      x: 'month',
      y: 'revenue',
      series: 'region',
      stack: 'stacked',
      ...money,
    },
    width: 8,
    height: 3,
  },
  {
    id: 'segments',
    kind: 'chart',
    title: 'Revenue by segment',
    query: `SELECT c.segment, sum(o.revenue) AS revenue
FROM orders o JOIN customers c ON c.id = o.customer_id
GROUP BY 1 ORDER BY 2 DESC`,
    spec: { type: 'donut', x: 'segment', y: 'revenue', ...money },
    width: 4,
    height: 3,
  },
  {
    id: 'categories',
    kind: 'chart',
    title: 'Revenue by product category',
    query: `SELECT p.category, sum(o.revenue) AS revenue
FROM orders o JOIN products p ON p.id = o.product_id
GROUP BY 1 ORDER BY 2 DESC`,
    spec: { type: 'bar', x: 'category', y: 'revenue', ...money },
    width: 5,
    height: 4,
  },
  {
    id: 'customers',
    kind: 'grid',
    title: 'Top ten customers',
    query: `SELECT c.name AS customer, c.country, count(*) AS orders, round(sum(o.revenue)) AS revenue
FROM orders o JOIN customers c ON c.id = o.customer_id
GROUP BY c.id ORDER BY 4 DESC LIMIT 10`,
    width: 7,
    height: 4,
  },
];

chat.suggestions = [
  'Plot orders by month',
  'Bar chart of average salary by department',
  'Top 10 highest-paid employees with name and salary',
];

document.querySelector('#reset').addEventListener('click', () => {
  chat.clear();
  dashboard.restoreState({ tiles });
});

// A returning visitor gets the dashboard as they left it.
await workspace.whenIdle();
if (!dashboard.getState()) dashboard.restoreState({ tiles });
