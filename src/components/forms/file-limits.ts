import { localeOf } from '../language/localizer.js';
import type { BindingOptions } from '../../core/forms/options.js';
import { stringsFor } from './binder.strings.js';

export function formatSize(bytes: number, element: Element): string {
  const power = bytes < 1e3 ? 0 : bytes < 1e6 ? 1 : 2;
  const unit = ['byte', 'kilobyte', 'megabyte'][power];
  const format = {
    style: 'unit',
    unit,
    unitDisplay: power ? 'short' : 'long',
    maximumFractionDigits: 1,
  } as const;
  return (bytes / 1000 ** power).toLocaleString(localeOf(element), format);
}

function isAccepted({ name, type }: File, accept: string): boolean {
  return accept
    .toLowerCase()
    .split(',')
    .some((entry) => {
      const rule = entry.trim();
      if (rule.startsWith('.')) return name.toLowerCase().endsWith(rule);
      return rule.endsWith('/*')
        ? rule === '*/*' || type.startsWith(rule.slice(0, -1))
        : rule === type;
    });
}

/** Throws for the first file that is of the wrong type, or too large. */
export function assertWithinLimits(
  held: unknown,
  element: HTMLElement,
  options: BindingOptions,
): void {
  const accept = options.accept ?? element.getAttribute('accept');
  const maxSize = options.maxSize ?? Number(element.dataset.maxSize || Infinity);
  for (const file of [held].flat()) {
    if (!(file instanceof File)) continue;
    const strings = stringsFor(element);
    if (accept && !isAccepted(file, accept)) throw new Error(strings.fileType(file.name, accept));
    if (file.size > maxSize)
      throw new Error(strings.fileSize(file.name, formatSize(maxSize, element)));
  }
}
