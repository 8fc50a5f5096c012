import type { ReactiveController, ReactiveElement } from 'lit';

const hasFiles = ({ dataTransfer }: DragEvent): boolean => !!dataTransfer?.types.includes('Files');

/** Takes the files that are dropped on an element, or pasted while it is focused or pointed at. */
export class FileIntake implements ReactiveController {
  /** Files are being dragged over the element. */
  isOver = false;

  readonly #host: ReactiveElement;
  readonly #isOpen: () => boolean;
  readonly #take: (files: File[], isText?: boolean) => void;

  constructor(
    host: ReactiveElement,
    isOpen: () => boolean,
    take: (files: File[], isText?: boolean) => void,
  ) {
    this.#host = host;
    this.#isOpen = isOpen;
    this.#take = take;
    host.addController(this);
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      host.addEventListener(type, this.#onDrag);
    }
  }

  // A paste goes to the selection or the body, not to a focused button.
  hostConnected(): void {
    document.addEventListener('paste', this.#onPaste);
  }

  hostDisconnected(): void {
    document.removeEventListener('paste', this.#onPaste);
  }

  readonly #onDrag = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    // Even when disabled: otherwise the browser would leave the page to show the file.
    event.preventDefault();
    const isOpen = this.#isOpen();
    event.dataTransfer!.dropEffect = isOpen ? 'copy' : 'none';
    this.isOver = isOpen && (event.type === 'dragenter' || event.type === 'dragover');
    this.#host.requestUpdate();
    if (isOpen && event.type === 'drop') this.#take([...event.dataTransfer!.files]);
  };

  readonly #onPaste = (event: ClipboardEvent): void => {
    const host = this.#host;
    const path = event.composedPath();
    const isTyping = (path[0] as Element).matches?.(':read-write');
    const isOurs = path.includes(host) || host.matches(':focus-within, :hover');
    const { clipboardData } = event;
    if (!isOurs || isTyping || event.defaultPrevented || !clipboardData || !this.#isOpen()) return;
    // Cells that are copied from a spreadsheet come with a picture of themselves.
    const files = [...clipboardData.files].filter(({ type }) => !type.startsWith('image/'));
    const text = clipboardData.getData('text/plain');
    if (files.length === 0 && !text.trim()) return;
    event.preventDefault();
    if (files.length > 0) this.#take(files);
    else this.#take([new File([text], 'pasted')], true);
  };
}
