import { ContextEvent } from '@lit/context';
import type { ReactiveController, ReactiveElement } from 'lit';
import { ValueSignal } from '../../core/signals/index.js';
import {
  workspaceContext,
  type WorkspaceContext,
  type WorkspaceMember,
} from './workspace-context.js';

/** Finds the workspace around an element and, given a `member`, joins it while attached. */
export class WorkspaceLink implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #member?: WorkspaceMember;
  readonly #workspace = new ValueSignal<WorkspaceContext | undefined>(undefined);
  #leave?: () => void;
  #isAwaitingDefinition = false;

  constructor(host: ReactiveElement, member?: WorkspaceMember) {
    this.#host = host;
    this.#member = member;
    host.addController(this);
  }

  /** Tracked, like a signal. A detached element keeps the workspace that it was last in. */
  get workspace(): WorkspaceContext | undefined {
    return this.#workspace.get();
  }

  hostConnected(): void {
    let found: WorkspaceContext | undefined;
    const receive = (workspace: WorkspaceContext): void => void (found = workspace);
    this.#host.dispatchEvent(new ContextEvent(workspaceContext, this.#host, receive));
    this.#workspace.set(found);
    this.#leave?.();
    this.#leave = this.#member && found?.join(this.#member);
    if (!found && !customElements.get('ai-workspace')) void this.#retryOnceDefined();
  }

  hostDisconnected(): void {
    // Deferred, so that a move within the page is not seen as leaving.
    queueMicrotask(() => {
      if (this.#host.isConnected) return;
      this.#leave?.();
      this.#leave = undefined;
    });
  }

  /** With one import for each element, the workspace may be defined after its children. */
  async #retryOnceDefined(): Promise<void> {
    if (this.#isAwaitingDefinition) return;
    this.#isAwaitingDefinition = true;
    await customElements.whenDefined('ai-workspace');
    if (this.#host.isConnected) this.hostConnected();
  }
}
