import type { DatabaseProvider } from '../../core/database/provider.js';
import type { AIController } from '../../core/orchestrator/controller.js';
import type { WorkspaceContext } from '../base/workspace-context.js';

export interface DrivenView extends HTMLElement {
  readonly kind: string;
  readonly controller: AIController;
  readonly database?: DatabaseProvider;
}

const isView = (element: Element | null | undefined): element is DrivenView =>
  Boolean((element as Partial<DrivenView> | null)?.controller?.getTools);

/** The views that a chat drives: those that its `views` attribute names, or its workspace's. */
export class ChatViews {
  /** Ids in the attribute that name no view. */
  missing: string[] = [];

  #views: DrivenView[] = [];
  #ids = '';

  /**
   * A view that has left the page stays in the list, so that the model's tools do not change under
   * it and can say why they refuse. It goes when a new view of its kind takes its place.
   */
  update(chat: HTMLElement, ids: string, workspace?: WorkspaceContext): readonly DrivenView[] {
    if (ids !== this.#ids) this.#views = [];
    this.#ids = ids;
    const wanted = ids.split(/[\s,]+/).filter(Boolean);
    const members: readonly HTMLElement[] = workspace?.members ?? [];
    const find = (id: string): Element | null | undefined =>
      members.find((member) => member.id === id) ??
      (chat.getRootNode() as Partial<Document>).getElementById?.(id);
    const candidates = wanted.length > 0 ? wanted.map(find) : members;
    const present = [...new Set(candidates)].filter(isView);
    const arrived = present.filter((view) => !this.#views.includes(view));
    const stays = (view: DrivenView): boolean =>
      present.includes(view) ||
      (!view.isConnected && !arrived.some(({ kind }) => kind === view.kind));
    this.#views = [...this.#views.filter(stays), ...arrived];
    this.missing = wanted.filter((id) => !this.#views.some((view) => view.id === id));
    return this.#views;
  }

  forgetDetached(): void {
    this.#views = this.#views.filter((view) => view.isConnected);
  }
}
