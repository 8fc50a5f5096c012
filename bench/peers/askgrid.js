let workspace, grid;

export async function load(file, box) {
  await import('/dist/cdn/askgrid.js');
  box.innerHTML = '<ai-workspace><ai-chat compact></ai-chat><ai-grid></ai-grid></ai-workspace>';
  [workspace, grid] = [box.firstElementChild, box.querySelector('ai-grid')];
  grid.style.height = '600px';
  await workspace.load(file);
  await grid.whenIdle();
  return grid.rowCount;
}

export async function show(row) {
  grid.scrollToRow(row);
  await grid.whenIdle();
}

export async function sort(column, row) {
  grid.sort = [{ column, direction: 'asc' }];
  await grid.whenIdle();
  await show(row);
  const [cells] = await grid.getRows(row, 1);
  return cells[grid.columns.findIndex(({ name }) => name === column)];
}

export async function group() {
  grid.query = 'SELECT region, product, sum(quantity) FROM sales GROUP BY region, product';
  await grid.whenIdle();
  return grid.rowCount;
}

/** Runs a turn with a model that answers at once. Returns when each of its two replies ended. */
export async function filter() {
  const query = "SELECT id, customer, product, unit_price FROM sales WHERE region = 'North'";
  const call = { id: 'call', name: 'update_grid_data', arguments: JSON.stringify({ query }) };
  const chat = workspace.querySelector('ai-chat');
  const ends = [];
  chat.provider = {
    async *stream({ messages }) {
      const isDone = messages.at(-1).role === 'tool';
      yield isDone ? { type: 'text', text: 'Done.' } : { type: 'tool-call', call };
      ends.push(performance.now());
      yield { type: 'finish', reason: isDone ? 'stop' : 'tool-calls' };
    },
  };
  const { error } = await chat.prompt('Orders in the North');
  if (error) throw error;
  const firstRow = () => grid.shadowRoot.querySelector('[role=row]:has([role=gridcell])');
  while (grid.columns.length !== 4 || !firstRow()?.textContent.includes('Customer')) {
    await new Promise((resolve) => setTimeout(resolve));
  }
  return { toolCall: ends[0], lastToken: ends[1] };
}
