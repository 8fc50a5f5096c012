import { isCheckable, type FieldElement } from '../forms/elements.js';

/** What shows values or messages, which must not pass for the page's own wording. */
const NOT_WORDING =
  'input,select,textarea,output,button,datalist,script,style,[role=alert],[role=status],[aria-live],' +
  '[data-error-for],[data-form-error],[data-ai-exclude],[class*=error i],[class*=invalid i],.ai-file-preview';

const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The words in `root`, in pieces that are split where `field` stands. */
function wordsAround(root: Node, field?: Element, pieces = ['']): string[] {
  for (const node of root.childNodes) {
    if (node === field) pieces.push('');
    else if (node instanceof Text) pieces[pieces.length - 1] += node.data;
    else if (
      node instanceof Element &&
      (node.contains(field ?? null) || !node.matches(NOT_WORDING))
    ) {
      wordsAround(node, field, pieces);
    }
  }
  return pieces;
}

/** Of a label that wraps its field, only one side counts: messages and counters follow the field. */
const wordsOf = (root: Node, field?: Element): string =>
  wordsAround(root, field).map(tidy).find(Boolean) ?? '';

function referenced(element: Element, attribute: string): Element[] {
  const root = element.getRootNode() as Document;
  const ids = element.getAttribute(attribute)?.split(/\s+/) ?? [];
  return ids.flatMap((id) => root.getElementById?.(id) ?? []);
}

/** The name of one element, as assistive technology would give it. */
export function labelOf(element: FieldElement): string {
  const join = (sources: Iterable<Element>): string =>
    tidy([...sources].map((one) => wordsOf(one, element)).join(' '));
  const labels =
    element.labels ??
    [...(element.getRootNode() as Document).querySelectorAll('label')].filter(
      ({ control }) => control === element,
    );
  return (
    join(referenced(element, 'aria-labelledby').filter((one) => !one.matches(NOT_WORDING))) ||
    element.getAttribute('aria-label') ||
    join(labels) ||
    element.getAttribute('label') ||
    (isCheckable(element) ? wordsOf(element) : '') ||
    element.title
  );
}

/** The legend, or other name, of the group that an element is in. */
export function groupLabelOf(element: Element): string {
  const group = element.closest<HTMLElement>('fieldset,[role=group],[role=radiogroup]');
  const legend = group?.querySelector(':scope > legend');
  return legend ? wordsOf(legend) : group ? labelOf(group) : '';
}

/** The hints that an element points to. Those of an invalid one may be its error, and are left. */
export function descriptionOf(element: Element): string {
  if (element.getAttribute('aria-invalid') === 'true') return '';
  const hints = referenced(element, 'aria-describedby').filter((one) => !one.matches(NOT_WORDING));
  return tidy(hints.map((hint) => wordsOf(hint)).join(' '));
}
