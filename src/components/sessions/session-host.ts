import type { DatabaseProvider } from '../../core/database/provider.js';
import type { SessionStore } from '../../core/sessions/session-store.js';
import type { WorkspaceMember } from '../base/workspace-context.js';

/** The properties of a workspace that say where it is saved and shared. */
export interface SessionSettings {
  persist?: string;
  store?: SessionStore;
  server?: string;
  room?: string;
  userName?: string;
  database: DatabaseProvider;
  isConnected: boolean;
}

/** What saving and sharing need of a workspace. */
export interface SessionHost {
  /** By key. Tracked. */
  members(): Map<string, WorkspaceMember>;
  getStates(): Record<string, unknown>;
  restoreStates(states: Record<string, unknown>): void;
  /** Whether a load with these options came from `src` or `data`, and so needs no saving. */
  isDeclared(options: object): boolean;
  whenDeclaredLoaded(): Promise<unknown>;
  /** Makes views and prompts wait for `work`. */
  whileLoading<T>(work: Promise<T>): Promise<T>;
  /** Shows a failure that has ended. */
  fail(error: unknown): void;
  /** Shows a failure that lasts, or with none takes it away. */
  setTrouble(area: 'saving' | 'room', error?: Error): void;
}
