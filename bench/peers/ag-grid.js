// AG Grid Community with its client-side row model, fed by papaparse.
let api;

function script(path) {
  return new Promise((onload, onerror) => {
    const src = `/bench/node_modules/${path}`;
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}

export async function load(file, box) {
  await Promise.all([
    script('ag-grid-community/dist/ag-grid-community.min.js'),
    script('papaparse/papaparse.min.js'),
  ]);
  const { data, meta } = await new Promise((complete, error) => {
    window.Papa.parse(file, {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
      complete,
      error,
    });
  });
  await new Promise((onFirstDataRendered) => {
    const columnDefs = meta.fields.map((field) => ({ field }));
    api = window.agGrid.createGrid(box, {
      columnDefs,
      rowData: data,
      animateRows: false,
      onFirstDataRendered,
    });
  });
  return api.getDisplayedRowCount();
}

export async function show(row) {
  api.ensureIndexVisible(row, 'top');
  api.flushAllAnimationFrames();
}

export async function sort(column, row) {
  api.applyColumnState({ state: [{ colId: column, sort: 'asc' }], defaultState: { sort: null } });
  await show(row);
  return api.getDisplayedRowAtIndex(row).data[column];
}

// There is no `group`: row grouping is in the Enterprise edition.
