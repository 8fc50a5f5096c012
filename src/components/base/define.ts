const OURS = Symbol.for('askgrid.element');

/** Registers an element, unless this is a server or the name is taken. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements === 'undefined') return;
  const owner = customElements.get(tag);
  if (!owner) {
    customElements.define(tag, Object.assign(element, { [OURS]: true }));
  } else if (!(OURS in owner)) {
    console.warn(`askgrid: another library has defined <${tag}>, so ours cannot be used here.`);
  }
}
