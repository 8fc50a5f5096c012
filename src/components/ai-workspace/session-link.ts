import { ValueSignal } from '../../core/signals/index.js';
import type { SessionHost, SessionSettings } from '../sessions/session-host.js';
import type { WorkspaceSession } from '../sessions/workspace-session.js';

/** Fetches the code that saves and shares when it is first needed, and passes it each change. */
export class SessionLink {
  readonly #session = new ValueSignal<WorkspaceSession | undefined>(undefined);
  #ready?: Promise<unknown>;

  constructor(
    private readonly host: SessionHost,
    private readonly source: SessionSettings,
  ) {}

  /** Tracked. */
  get session(): WorkspaceSession | undefined {
    return this.#session.get();
  }

  /** Resolves once the saved or shared state is showing. Never rejects. */
  get ready(): Promise<unknown> | undefined {
    return this.#ready;
  }

  update(): void {
    if (!this.#ready && !this.source.persist && !this.source.room) return;
    this.host.whileLoading(this.open()).catch(this.host.fail);
  }

  /** The session, in step with the workspace's properties. */
  open(): Promise<WorkspaceSession> {
    const configure = async (): Promise<WorkspaceSession> => {
      const { WorkspaceSession } = await import('../sessions/workspace-session.js');
      const session = this.#session.peek() ?? new WorkspaceSession(this.host);
      this.#session.set(session);
      const { persist, store, server, room, userName, database, isConnected } = this.source;
      await session.configure({ persist, store, server, room, userName, database, isConnected });
      return session;
    };
    const opening = Promise.resolve(this.#ready).then(configure);
    this.#ready = opening.catch(() => {});
    return opening;
  }
}
