// Perspective's viewer and data grid, with the table in its worker.
const ROOT = '/bench/node_modules/@perspective-dev';
let viewer;

export async function load(file, box) {
  const href = `${ROOT}/viewer/dist/css/pro.css`;
  document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href }));
  await Promise.all([
    import(`${ROOT}/viewer/dist/cdn/perspective-viewer.js`),
    import(`${ROOT}/viewer-datagrid/dist/cdn/perspective-viewer-datagrid.js`),
  ]);
  const { default: perspective } = await import(`${ROOT}/client/dist/cdn/perspective.js`);
  const [worker, bytes] = await Promise.all([perspective.worker(), file.arrayBuffer()]);
  const table = await worker.table(bytes, { format: 'csv', name: 'sales' });
  viewer = box.appendChild(document.createElement('perspective-viewer'));
  viewer.style.height = '600px';
  await viewer.load(worker);
  await viewer.restore({ table: 'sales' });
  await viewer.flush();
  return table.size();
}

export async function show(row) {
  const { regular_table: table } = viewer.querySelector('perspective-viewer-datagrid');
  await table.scrollToCell(0, row);
  await table.flush();
}

export async function sort(column, row) {
  await viewer.restore({ sort: [[column, 'asc']] });
  await viewer.flush();
  await show(row);
  const view = await viewer.getView();
  return (await view.to_columns({ start_row: row, end_row: row + 1 }))[column][0];
}

export async function group() {
  await viewer.restore({ sort: [], group_by: ['region', 'product'], columns: ['quantity'] });
  await viewer.flush();
  const paths = (await (await viewer.getView()).to_columns()).__ROW_PATH__;
  return paths.filter((path) => path.length === 2).length;
}
