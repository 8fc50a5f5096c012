import { assert } from 'chai';
import { mount, until } from '../../../test/support/dom.js';
import '../ai-workspace/index.js';
import '../ai-grid/index.js';
import ar from './ar.js';
import { setStrings } from './string-table.js';

async function gridIn(lang) {
  const grid = '<ai-grid query="VALUES (1234.5), (2), (3)"></ai-grid>';
  const workspace = mount(`<ai-workspace lang="${lang}">${grid}</ai-workspace>`);
  await workspace.whenIdle();
  return { workspace, text: () => workspace.firstElementChild.shadowRoot.textContent };
}

describe('the string table', () => {
  it('follows the nearest lang, also when that changes', async () => {
    const { workspace, text } = await gridIn('de-DE');
    assert.match(text(), /1\.234,5[^]*3 Zeilen/);
    workspace.lang = 'ar';
    await until(() => text().includes('صفوف'));
    workspace.lang = 'not a language';
    await until(() => text().includes('3 rows'));
  });

  it('lays a page’s strings over the shipped ones, for their language alone', async () => {
    const [swiss, german] = [await gridIn('de-CH'), await gridIn('de')];
    setStrings('de-CH', { grid: { rows: (count) => `${count} Reihen` } });
    await until(() => swiss.text().includes('3 Reihen'));
    assert.include(swiss.text(), 'SQL anzeigen');
    assert.include(german.text(), '3 Zeilen');
  });

  it('has every plural form of Arabic', () => {
    const forms = [0, 1, 2, 3, 11, 100].map((count) => ar.grid.rows(String(count), count));
    assert.deepEqual(forms, ['0 صف', 'صف واحد', 'صفان', '3 صفوف', '11 صفًا', '100 صف']);
  });
});
