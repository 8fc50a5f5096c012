// The main job, as every embedding has to do it: a CSV, a typed question, a model, painted rows.
import assert from 'node:assert/strict';
import { LLMock } from '@copilotkit/aimock';

export const SALES = 'region,amount\nNorth,1000\nSouth,50\nNorth,234\n';
export const QUERY = 'SELECT region AS "Region", sum(amount) AS "Total" FROM sales GROUP BY 1';

export async function startModel(reply = 'Here is the total for each region.') {
  const model = new LLMock({ port: 0, host: '127.0.0.1' });
  const call = { name: 'update_grid_data', arguments: JSON.stringify({ query: QUERY }) };
  model.on({ hasToolResult: false }, { toolCalls: [call] });
  model.on({ hasToolResult: true }, { content: reply });
  await model.start();
  return model;
}

/** Opens a page, asks, and checks the rows. Any error in the page or its console fails it. */
export async function askIn(browser, url, { prepare, inspect } = {}) {
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    const isIcon = message.location().url?.endsWith('favicon.ico');
    if (message.type() === 'error' && !isIcon) problems.push(message.text());
  });
  const cell = (text) =>
    page.waitForSelector(`body >>> [role=gridcell] ::-p-text(${text})`, {
      visible: true,
      timeout: 60_000,
    });
  try {
    await prepare?.(page);
    await page.goto(url);
    await cell('South');
    await page.type('body >>> textarea', 'Totals by region\n');
    const total = await cell('1,234');
    assert.ok(await total.isVisible());
    await inspect?.(page, total);
  } catch (error) {
    problems.push(error.message);
  } finally {
    await page.close();
  }
  assert.deepEqual(problems, []);
}
