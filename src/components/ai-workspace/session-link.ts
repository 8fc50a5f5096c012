import { ValueSignal } from '../../core/signals/index.js';
import type { SessionHost } from '../sessions/session-host.js';
import type { WorkspaceSession } from '../sessions/workspace-session.js';

/** Fetches the code that saves and shares when it is first needed, and passes it each change. */
export class SessionLink {
  readonly #session = new ValueSignal<WorkspaceSession | undefined>(undefined);
  /** Resolves once the saved or shared state is showing. Never rejects. */
  ready?: Promise<unknown>;

  constructor(private readonly host: SessionHost) {}

  /** Tracked. */
  get session(): WorkspaceSession | undefined {
    return this.#session.get();
  }

  update(): void {
    const { element, data } = this.host;
    if (!this.ready && !element.persist && !element.room) return;
    data.showing(data.whileLoading(this.open())).catch(() => {});
  }

  /** The session, in step with the workspace's properties. */
  open(): Promise<WorkspaceSession> {
    const configure = async (): Promise<WorkspaceSession> => {
      const { WorkspaceSession } = await import('../sessions/workspace-session.js');
      const session = this.#session.peek() ?? new WorkspaceSession(this.host);
      this.#session.set(session);
      await session.configure();
      return session;
    };
    const opening = Promise.resolve(this.ready).then(configure);
    this.ready = opening.catch(() => {});
    return opening;
  }
}
