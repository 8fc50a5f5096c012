import { valueFormatter } from '../../format/value-format.js';
import { textMeasurer } from '../columns/content-width.js';

/** A page's first use of Intl and of a canvas is slow. Left until rows arrive, it makes a long task. */
export function warmUp(host: HTMLElement, locale: string): void {
  valueFormatter({ name: '', type: 'real' }, { locale })(0.5);
  valueFormatter({ name: '', type: 'date' }, { locale })('2000-01-01');
  const { fontSize, fontFamily } = getComputedStyle(host);
  for (const weight of [400, 600]) textMeasurer(weight, parseFloat(fontSize), fontFamily)('Ag0');
}
