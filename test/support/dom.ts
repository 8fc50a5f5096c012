// Helpers for tests that run in the browser.
import axe from 'axe-core';
import { assert } from 'chai';

const mounted = [];
globalThis.afterEach?.(() => mounted.splice(0).forEach((element) => element.remove()));

/** Puts markup in the page until the test ends, and returns its first element. */
export function mount(markup) {
  const container = document.body.appendChild(document.createElement('main'));
  container.innerHTML = markup;
  mounted.push(container);
  return container.firstElementChild;
}

export const nextEvent = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

export const nextFrame = () => new Promise(requestAnimationFrame);

/** Resolves with the first truthy result of `probe`, which is tried once a frame. */
export async function until(probe) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await nextFrame()) {
    const result = await probe();
    if (result) return result;
  }
  throw new Error(`Never became true: ${probe}`);
}

/** Every match below `root`, through shadow roots. */
export function queryDeep(root, selector) {
  const children = [...(root.shadowRoot?.children ?? []), ...root.children];
  return children.flatMap((child) => [
    ...(child.matches(selector) ? [child] : []),
    ...queryDeep(child, selector),
  ]);
}

export async function assertAccessible(element) {
  const { violations } = await axe.run(element);
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes[0].failureSummary} ${nodes[0].html}`,
  );
  assert.isEmpty(found, found.join('\n'));
}
