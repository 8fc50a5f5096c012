// The part of <ai-workspace> that saves and shares. It is fetched only when a page uses it.
import { html, nothing, type TemplateResult } from 'lit';
import { httpSessionStore } from '../../core/sessions/stores.js';
import { ValueSignal } from '../../core/signals/index.js';
import type { AiWorkspace } from '../ai-workspace/ai-workspace.js';
import { OwnTables } from './own-tables.js';
import { nameOf } from './room-entries.js';
import { openRoom, type Room } from './room.js';
import { Saver } from './saver.js';
import type { SessionHost } from './session-host.js';
import { SharedWorkspace } from './shared-workspace.js';
import { indexedDBSessionStore } from './stores.js';
import { Trouble } from './trouble.js';
import { defineWorkspaceBar } from './workspace-bar.js';
import { readWorkspaceFile, writeWorkspaceFile } from './workspace-file.js';

/** The properties of a workspace that say where it is saved and shared. */
type Settings = Pick<
  AiWorkspace,
  'persist' | 'store' | 'server' | 'room' | 'userName' | 'database' | 'isConnected'
>;

/** Starts and stops saving and sharing as a workspace's properties change. */
export class WorkspaceSession {
  readonly #shared = new ValueSignal<SharedWorkspace | undefined>(undefined);
  readonly #saving: Trouble;
  readonly #sharing: Trouble;
  #settings?: Settings;
  #own!: OwnTables;
  #saver?: Saver;
  /** What the members showed before any was restored: where another key or room starts from. */
  #blank?: Record<string, unknown>;

  constructor(private readonly host: SessionHost) {
    this.#saving = new Trouble(host.element);
    this.#sharing = new Trouble(host.element);
    defineWorkspaceBar();
  }

  /** Why nothing is being saved, or shared. Tracked. */
  get error(): Error | undefined {
    return this.#saving.error ?? this.#sharing.error;
  }

  /** Tracked. */
  get room(): Room | undefined {
    return this.#shared.get()?.room;
  }

  /** The name on this person's prompts. Tracked. */
  get author(): string | undefined {
    const me = this.room?.me;
    return me && nameOf(me);
  }

  /** Resolves once what is saved and what the room has are showing. One call at a time. */
  async configure(): Promise<void> {
    const { host } = this;
    const { persist, store, server, room, userName, database, isConnected } = host.element;
    const next = { persist, store, server, room, userName, database, isConnected };
    const last = this.#settings;
    const changed = (...names: (keyof Settings)[]): boolean =>
      names.some((name) => next[name] !== last?.[name]);
    const switched = (name: 'persist' | 'room'): boolean =>
      !!last?.[name] && !!next[name] && changed(name);
    const startsOver = switched('persist') || switched('room');
    const restartsSaver = changed('persist', 'store', 'server', 'database');
    const rejoins = startsOver || changed('room', 'server', 'userName', 'isConnected');

    if (restartsSaver) await this.#stopSaving();
    if (rejoins) {
      this.#shared.peek()?.close();
      this.#shared.set(undefined);
    }
    // One person's or one room's conversation must not be carried into another's.
    if (startsOver) host.members.restoreStates(this.#blank ?? {});
    if (switched('persist')) await this.#own.remove(this.#own.loads);
    if (!last?.persist && !last?.room) this.#blank = viewsOf(host);

    this.#settings = next;
    if (changed('database')) this.#own = new OwnTables(database, host);
    if (restartsSaver && persist) {
      const place = store ?? (server ? httpSessionStore(server) : indexedDBSessionStore());
      this.#saver = new Saver(host, this.#own, place, persist, this.#saving);
      await this.#saver.restore();
    }
    this.#saver?.follow(isConnected);
    if (rejoins && room && isConnected) {
      const shared = new SharedWorkspace(host, openRoom(room, { server, userName }), this.#sharing);
      this.#shared.set(shared);
      await shared.whenJoined();
    }
  }

  /** Resolves once everything so far is stored and shared, or has failed to be. */
  async whenSettled(): Promise<void> {
    await this.#shared.peek()?.flush();
    await this.#saver?.flush();
    // That may have brought in other people's changes.
    const views = this.host.members.all.filter(({ kind }) => kind !== 'chat');
    await Promise.all(views.map((view) => view.whenIdle()));
    await this.host.activity.whenIdle();
  }

  export(): Promise<Blob> {
    return writeWorkspaceFile(this.host, this.#own);
  }

  import(file: Blob): Promise<void> {
    return readWorkspaceFile(this.host, this.#own, file);
  }

  async clear(): Promise<void> {
    const empty = async (): Promise<void> => {
      this.host.members.restoreStates({});
      await this.#own.remove(this.#own.loads);
    };
    await (this.#saver ? this.#saver.erase(empty) : empty());
  }

  renderBar(): TemplateResult | typeof nothing {
    const workspace = this.host.element;
    if (!workspace.persist && !workspace.room) return nothing;
    return html`<ai-workspace-bar
      part="bar"
      exportparts="people, actions"
      .workspace=${workspace}
    ></ai-workspace-bar>`;
  }

  async #stopSaving(): Promise<void> {
    this.#saver?.follow(false);
    await this.#saver?.flush();
    this.#saver = undefined;
    this.#saving.error = undefined;
  }
}

function viewsOf(host: SessionHost): Record<string, unknown> {
  const views = [...host.members.byKey].filter(([, { kind }]) => kind !== 'chat');
  return Object.fromEntries(views.map(([key, view]) => [key, view.getState()]));
}
