import { sendKeys } from '@web/test-runner-commands';
import { assert } from 'chai';
import { assertAccessible, mount } from '../../../test/support/dom.js';
import './index.js';

async function setUp(attributes = '') {
  const input = mount(`<ai-message-input ${attributes}></ai-message-input>`);
  const sent = [];
  input.addEventListener('ai-submit', ({ detail }) => sent.push(detail));
  await input.whenIdle();
  input.focus();
  return { input, sent, field: input.shadowRoot.querySelector('textarea') };
}

async function drop(input, ...files) {
  const dataTransfer = new DataTransfer();
  for (const file of files) dataTransfer.items.add(file);
  input.shadowRoot.querySelector('.box').dispatchEvent(new DragEvent('drop', { dataTransfer }));
  await input.whenIdle();
}

describe('<ai-message-input>', () => {
  it('sends on Enter, breaks the line on Shift+Enter, and sends nothing blank', async () => {
    const { input, sent, field } = await setUp();
    await sendKeys({ press: 'Enter' });
    await sendKeys({ type: 'a' });
    await sendKeys({ down: 'Shift' });
    await sendKeys({ press: 'Enter' });
    await sendKeys({ up: 'Shift' });
    await sendKeys({ type: 'b' });
    await sendKeys({ press: 'Enter' });
    await input.whenIdle();
    assert.deepEqual(sent, [{ text: 'a\nb', attachments: [] }]);
    assert.equal(field.value, '');
  });

  it('does not send on the Enter that confirms a composition', async () => {
    const { sent, field } = await setUp('value="日本"');
    const press = (init) =>
      field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', ...init }));
    press({ isComposing: true });
    field.dispatchEvent(new CompositionEvent('compositionend'));
    press({ keyCode: 229 });
    assert.isEmpty(sent);
    press({ keyCode: 13 });
    assert.lengthOf(sent, 1);
  });

  it('keeps the text when the event is cancelled', async () => {
    const { input } = await setUp('value="Keep me"');
    input.addEventListener('ai-submit', (event) => event.preventDefault());
    await sendKeys({ press: 'Enter' });
    assert.equal(input.value, 'Keep me');
  });

  it('attaches files by their content, and text as UTF-8', async () => {
    const { input, sent } = await setUp('attachable busy value="See"');
    await drop(input, new File(['%PDF-1.7'], 'scan'), new File([Uint8Array.of(0xe9)], 'a.txt'));
    await assertAccessible(input);
    await sendKeys({ press: 'Enter' });
    assert.deepEqual(sent[0].attachments, [
      { name: 'scan', mediaType: 'application/pdf', data: btoa('%PDF-1.7') },
      { name: 'a.txt', mediaType: 'text/plain', data: btoa('\xc3\xa9') },
    ]);
  });

  it('says why a file cannot be attached', async () => {
    const { input } = await setUp('attachable');
    const refusal = async (...files) => drop(input, ...files).then(() => input.error.message);
    assert.match(await refusal(new File([new Uint8Array(9)], 'a.exe')), /a.exe cannot be attached/);
    assert.match(await refusal(new File(['x'.repeat(200_001)], 'a.csv')), /larger than 200 kB/);
    assert.match(await refusal(...Array.from('123456', (n) => new File([n], n))), /at most 5/);
  });
});
