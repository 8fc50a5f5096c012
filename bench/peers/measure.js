// Runs in the page: takes one library through each step, and checks every answer.
const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const SCROLL_STOPS = 20;

export async function measure(name, expected) {
  const library = await import(`./${name}.js`);
  const file = new File([await (await fetch('/sales.csv')).blob()], 'sales.csv');
  // A browser that has just started, and has just stored a file, is still busy with itself.
  await new Promise((resolve) => setTimeout(resolve, 2000));
  const box = document.body.appendChild(document.createElement('div'));
  box.style.height = '600px';
  // The browser reports only tasks of 50 ms or more.
  const result = { longestTask: 0 };
  const note = (tasks) => {
    result.longestTask = Math.max(result.longestTask, ...tasks.map((task) => task.duration));
  };
  const observer = new PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: 'longtask' });
  await painted();

  const time = async (step, wanted, work) => {
    const start = performance.now();
    const got = await work();
    await painted();
    result[step] = performance.now() - start;
    if (got !== wanted) throw new Error(`${name}, ${step}: got ${got}, not ${wanted}`);
  };
  const { rows, row } = expected;
  await time('load', rows, () => library.load(file, box));
  await time('sortNumbers', expected.price, () => library.sort('unit_price', row));
  await time('sortNames', expected.customer, () => library.sort('customer', row));
  await time('sortLabels', expected.product, () => library.sort('product', row));
  for (let stop = 0; library.show && stop < SCROLL_STOPS; stop++) {
    await library.show(Math.floor((rows * stop) / SCROLL_STOPS));
    await painted();
  }
  note(observer.takeRecords());
  observer.disconnect();

  if (library.group) await time('group', expected.groups, library.group);
  if (library.filter) {
    const { toolCall, lastToken } = await library.filter();
    await painted();
    result.filter = performance.now() - lastToken;
    result.toolCall = performance.now() - toolCall;
  }
  return result;
}
