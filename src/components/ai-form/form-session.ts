import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import type {
  FormField,
  FormState,
  FormValue,
  Refusal,
} from '../../core/controllers/form/form-view.js';
import type { FormModel } from '../../core/forms/form-model.js';
import type { ChangeSource } from '../../core/orchestrator/controller.js';
import { untracked } from '../../core/signals/index.js';
import type { Activity } from '../base/activity.js';
import type { WorkspaceContext } from '../base/workspace-context.js';
import type { FieldElement } from '../forms/elements.js';
import { adoptStyles } from '../forms/page-styles.js';
import { Localizer } from '../language/localizer.js';
import { controlStyles } from '../theme/controls.styles.js';
import { ALERT, icon } from '../theme/icons.js';
import { themeStyles } from '../theme/theme.styles.js';
import type { AiForm } from './ai-form.js';
import { formStrings, type FormStrings } from './ai-form.strings.js';
import { formStyles, markStyles } from './ai-form.styles.js';
import { describeFields, fieldLabel } from './describe-fields.js';
import { isOurEdit } from './enter-values.js';
import { renderFilled } from './filled-list.js';
import { binderOf, groupFields, oncePasswords, openFields, type Fields } from './form-fields.js';
import { FormSync } from './form-sync.js';
import { toMap } from './plan-state.js';
import { reviewValues } from './review.js';
import type { RowEditor } from './row-editor/row-editor.js';

/** What the element lends its session. */
export interface SessionLink {
  activity: Activity;
  workspace(): WorkspaceContext | undefined;
  dataVersion(): number;
  stored(): Readonly<FormState> | null;
  store(state: FormState, source?: ChangeSource): void;
}

const MARK = 'data-ai-filled';

/** The attributes that can show, hide, rename or change a field. */
const WATCHED = [
  'type',
  'name',
  'value',
  'hidden',
  'disabled',
  'class',
  'style',
  'data-ai-exclude',
];

const listOf = (paths: string | string[] | null): string[] | undefined => {
  const list = String(paths ?? '')
    .split(/[\s,]+/)
    .filter(Boolean);
  return list.length > 0 ? list : undefined;
};

/** Of a group, the ticked boxes. If there are none, all stand for the field. */
function chosenOf(elements: FieldElement[]): FieldElement[] {
  const ticked = elements.filter(({ checked }) => checked);
  return ticked.length > 0 ? ticked : elements;
}

/** The working part of `<ai-form>`: it follows the markup, and draws what goes with it. */
export class FormSession implements ReactiveController {
  readonly host: AiForm;
  readonly link: SessionLink;
  readonly sync: FormSync;
  editor?: RowEditor;

  readonly #localizer: Localizer<FormStrings>;
  readonly #observer = new MutationObserver((records) => this.#onMutations(records));
  #marked: Element[] = [];
  #watched?: { binder?: FormModel<unknown>; stop?: () => void };
  #isEditorAsked = false;

  constructor(host: AiForm, link: SessionLink) {
    this.host = host;
    this.link = link;
    this.#localizer = new Localizer(host, 'form', formStrings);
    this.sync = new FormSync({
      form: () => this.form,
      fields: () => this.#open(),
      row: () => this.editor?.rowId,
      stored: () => untracked(link.stored),
      store: link.store,
      track: (work) => void link.activity.track(work),
    });
    const sheets = [themeStyles, controlStyles, formStyles].map(({ styleSheet }) => styleSheet!);
    if (host.shadowRoot) host.shadowRoot.adoptedStyleSheets = sheets;
    for (const type of ['input', 'change'])
      host.addEventListener(type, (event) => this.#onEdit(event), true);
    // A page's script fires no event when it sets a field, but it often does so after these.
    for (const type of ['reset', 'submit', 'click']) {
      host.addEventListener(type, () => setTimeout(() => this.sync.capture()), true);
    }
    this.#observer.observe(host, {
      subtree: true,
      childList: true,
      attributeFilter: WATCHED,
      attributeOldValue: true,
    });
    host.addController(this);
    const restored = link.stored();
    if (restored) link.store(this.sync.plan(restored));
    else this.sync.read();
  }

  get form(): HTMLFormElement | null {
    return this.host.querySelector('form');
  }

  get strings(): FormStrings {
    return this.#localizer.strings;
  }

  /** Every field, the private ones too. */
  get fields(): Fields {
    return groupFields(this.form);
  }

  read(stored: FormState | null): FormState {
    return untracked(() => this.sync.read(stored));
  }

  plan(next: FormState | null, source?: ChangeSource): FormState {
    return untracked(() => this.sync.plan(next, source));
  }

  describe(): FormField[] {
    if (!this.form)
      console.warn('askgrid: <ai-form> has no <form> inside it, so it has no fields.');
    return describeFields(this.#open(), this.fields);
  }

  review(values: Map<string, FormValue>, signal: AbortSignal): Promise<Map<string, Refusal>> {
    return reviewValues(values, this.#open(), this.fields, signal);
  }

  revert(name?: string): void {
    const live = this.sync.read();
    const filled = [...toMap(live.filled)];
    const isChosen = ([one]: [string, unknown]): boolean => name === undefined || one === name;
    if (!filled.some(isChosen)) return;
    const values = Object.fromEntries(filled.filter(isChosen));
    const kept = Object.fromEntries(filled.filter((entry) => !isChosen(entry)));
    this.host.restoreState({ ...live, values, filled: kept }, { source: 'user' });
  }

  /** Keeps up with the element's attributes, before each render. */
  follow(): void {
    const { host, link } = this;
    if (host.table && !this.#isEditorAsked) {
      this.#isEditorAsked = true;
      const start = import('./row-editor/row-editor.js').then(({ RowEditor }) => {
        this.editor = new RowEditor(this);
        host.requestUpdate();
      });
      link.activity.track(start).catch((error) => link.activity.fail(error));
    }
    this.editor?.follow();
  }

  hostDisconnected(): void {
    this.#watch(undefined);
  }

  render(): TemplateResult {
    const fields = untracked(() => this.#open());
    const marks = toMap(this.link.stored()?.filled);
    const filled = [...fields].filter(([name]) => marks.has(name));
    this.#mark(filled.flatMap(([, elements]) => chosenOf(elements)));
    if (this.host.isConnected) this.#watch(binderOf(fields));
    const listed = filled.map(([name, elements]) => ({
      name,
      label: fieldLabel(elements) || name,
    }));
    const revert = (name?: string): void => {
      this.revert(name);
      // The button is about to go, and the focus must not be lost with it.
      (name === undefined ? filled[0][1] : fields.get(name))?.[0].focus();
    };
    const { error } = this.host;
    return html`<div class="extras">
      ${renderFilled(listed, this.strings, revert)}
      ${error ? html`<div class="alert" part="error" role="alert">${icon(ALERT)}${error.message}</div>` : nothing}
      ${this.editor?.render()}
    </div>`;
  }

  #open(): Fields {
    const records = this.#observer.takeRecords();
    this.#notePasswords(records);
    if (records.length > 0) queueMicrotask(() => this.#onMutations([]));
    const { include, exclude, table } = this.host;
    const open = openFields(this.fields, { include: listOf(include), exclude: listOf(exclude) });
    return new Map([...open].filter(([name]) => !table || this.editor?.isExposed(name)));
  }

  #mark(elements: Element[]): void {
    for (const element of this.#marked)
      if (!elements.includes(element)) element.removeAttribute(MARK);
    for (const element of elements) element.toggleAttribute(MARK, true);
    this.#marked = elements;
    if (elements.length > 0) adoptStyles(this.host, markStyles);
  }

  /** A binder sets its controls without events. */
  #watch(binder: FormModel<unknown> | undefined): void {
    if (binder === this.#watched?.binder) return;
    this.#watched?.stop?.();
    const stop = untracked(() => binder?.subscribe(() => this.#captureSoon()));
    this.#watched = { binder, stop };
  }

  #captureSoon(): void {
    queueMicrotask(() => this.sync.capture());
  }

  #onEdit(event: Event): void {
    if (isOurEdit(event)) return;
    const path = event.composedPath();
    const edited = [...this.#open()].find(([, elements]) =>
      elements.some((one) => path.includes(one)),
    );
    this.sync.capture(edited?.[0]);
  }

  #onMutations(records: MutationRecord[]): void {
    this.#notePasswords(records);
    this.sync.capture();
    this.host.requestUpdate();
  }

  #notePasswords(records: MutationRecord[]): void {
    for (const { target, attributeName, oldValue } of records) {
      if (attributeName === 'type' && oldValue === 'password') oncePasswords.add(target as Element);
    }
  }
}
