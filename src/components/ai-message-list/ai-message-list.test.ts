import { sendKeys } from '@web/test-runner-commands';
import { assert } from 'chai';
import { assertAccessible, mount, nextFrame, until } from '../../../test/support/dom.js';
import './index.js';

async function show(items, attributes = 'markdown') {
  const list = mount(`<ai-message-list ${attributes}></ai-message-list>`);
  list.style.height = '200px';
  list.items = items;
  await list.whenIdle();
  const all = (selector) => [...list.shadowRoot.querySelectorAll(`.scroller ${selector}`)];
  return { list, all, scroller: list.shadowRoot.querySelector('.scroller') };
}

const lines = (count) => [
  { text: Array.from({ length: count }, (_, n) => `Line ${n}`).join('\n') },
];
const gapOf = (box) => box.scrollHeight - box.clientHeight - box.scrollTop;

async function stream(list, from, to) {
  for (let count = from; count <= to; count += 10) {
    list.items = lines(count);
    await nextFrame();
  }
  await nextFrame();
}

describe('<ai-message-list>', () => {
  it('shows authors and times, and announces what others add', async () => {
    const first = { text: '**Hi**', author: 'Guest 1', time: '2020-02-03T10:00:00' };
    const { list, all } = await show([first], '');
    const announced = () => list.shadowRoot.querySelector('[aria-live=polite]').textContent;
    assert.match(all('.message')[0].textContent, /Guest 1\s+Feb 3, 2020.*\s+\*\*Hi\*\*/);
    assert.equal(announced(), '');
    list.items = [first, { text: 'Hello', author: 'Guest 2' }];
    await list.whenIdle();
    assert.equal(announced(), 'Guest 2: Hello');
    await assertAccessible(list);
  });

  it('renders lists, tables, code and safe links', async () => {
    const text =
      '- *a* &amp; b\n\n| x |\n|--:|\n| 1 |\n\n```\na < b\n```\n\n[docs](https://example.com/)';
    const { all } = await show([{ text }]);
    const texts = ['li', 'td.right', 'pre', 'a[rel~=noopener]'].map(
      (one) => all(one)[0].textContent,
    );
    assert.deepEqual(texts, ['a & b', '1', 'a < b', 'docs']);
  });

  it('keeps HTML, script links and images as text', async () => {
    const hostile = ['<iframe srcdoc="<script>top.hit=1</script>"></iframe>', '![](/pixel?d=x)'];
    const links = '[a](javascript:top.hit=1) [b](JaVa&#115;cript:1) [c](//x) <data:text/html,x>';
    const { all, scroller } = await show([{ text: [...hostile, links].join('\n\n') }]);
    assert.isNotEmpty(all('p'));
    assert.isEmpty(all(':is(iframe, script, img, a)'));
    for (const text of hostile) assert.include(scroller.textContent, text);
  });

  it('follows a growing message, but stays where the reader dragged it', async () => {
    const { list, scroller } = await show(lines(1));
    await stream(list, 10, 100);
    assert.isBelow(gapOf(scroller), 2);
    scroller.scrollTop = 300;
    await stream(list, 110, 300);
    assert.equal(scroller.scrollTop, 300);
    list.shadowRoot.querySelector('.latest:not([hidden])').click();
    await stream(list, 310, 330);
    assert.isBelow(gapOf(scroller), 2);
  });

  it('lets PageUp win over a stream', async () => {
    const { list, scroller } = await show(lines(100));
    await until(() => gapOf(scroller) < 2);
    scroller.focus();
    await Promise.all([sendKeys({ press: 'PageUp' }), stream(list, 110, 300)]);
    await stream(list, 310, 400);
    assert.isAbove(gapOf(scroller), 1000);
  });

  it('draws only the message that changed, of a thousand', async () => {
    let draws = 0;
    const render = () => String(++draws);
    const old = Array.from({ length: 1000 }, () => ({ text: '', render }));
    const { list, scroller } = await show([...old, { text: 'a' }]);
    draws = 0;
    list.items = [...old, { text: 'ab' }];
    await list.whenIdle();
    assert.equal(draws, 0);
    await until(() => gapOf(scroller) < 2);
  });
});
