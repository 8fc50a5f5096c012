import { html, nothing, render, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { effect, untracked } from '../../core/signals/index.js';
import type { ElementControl } from './element-control.js';
import { formatSize } from './file-limits.js';
import { previewStyles } from './file-preview.styles.js';
import { endOf } from './messages.js';
import { adoptStyles } from './page-styles.js';

/** A file that was just chosen, or the address of one that was saved earlier. */
type Entry = Blob | string;

const isEntry = (value: unknown): value is Entry =>
  value instanceof Blob || (typeof value === 'string' && value !== '');

/** Lists a file field's files beside it, each with its picture and a button that removes it. */
export function showPreview(control: ElementControl): void {
  const { binding, elements, lifetime } = control;
  if (lifetime.signal.aborted) return;
  const [input] = elements;
  const list = Object.assign(document.createElement('span'), { className: 'ai-file-preview' });
  const urls = new Map<Entry, string>();

  const remove = (entry: Entry): void => {
    const { value } = binding;
    const rest = Array.isArray(value) ? value.filter((one) => one !== entry) : undefined;
    binding.model.edit(binding.path, rest ?? (binding.baseline === null ? null : undefined));
    binding.push(true);
    input.focus();
    void binding.validate();
  };

  const pictureOf = (entry: Entry): string | undefined => {
    if (typeof entry === 'string')
      return /image|png|jpe?g/.test(input.accept ?? '') ? entry : undefined;
    if (!entry.type.startsWith('image/')) return undefined;
    if (!urls.has(entry)) urls.set(entry, URL.createObjectURL(entry));
    return urls.get(entry);
  };

  const row = (entry: Entry, isRefused: boolean): TemplateResult => {
    const { strings } = control;
    const name = entry instanceof File ? entry.name : strings.savedFile;
    const picture = isRefused ? undefined : pictureOf(entry);
    const hide = ({ target }: Event): void => void ((target as HTMLElement).hidden = true);
    return html`<span>
      ${picture ? keyed(picture, html`<img alt="" src=${picture} @error=${hide} />`) : nothing}
      <span>${name}${entry instanceof Blob ? ` (${formatSize(entry.size, input)})` : ''}</span>
      <button
        type="button"
        aria-label="${strings.remove}: ${name}"
        ?disabled=${binding.readOnly}
        @click=${() => remove(entry)}
      >
        ${strings.remove}
      </button>
    </span>`;
  };

  const draw = (entries: Entry[], isRefused = false): void => {
    for (const [entry, url] of urls) {
      if (entries.includes(entry)) continue;
      URL.revokeObjectURL(url);
      urls.delete(entry);
    }
    render(
      entries.map((entry) => row(entry, isRefused)),
      list,
    );
    if (entries.length === 0) return list.remove();
    if (!list.parentNode) endOf(elements).after(list);
    adoptStyles(list, previewStyles);
  };

  const stop = effect(() => {
    const held = [binding.value].flat().filter(isEntry);
    // A refused file is not the field's value, but it too must be possible to remove.
    const refused = binding.error && held.length === 0 ? [...(input.files ?? [])] : [];
    void binding.readOnly;
    untracked(() => draw([...held, ...refused], refused.length > 0));
  });
  lifetime.signal.addEventListener('abort', () => {
    stop();
    draw([]);
  });
}
