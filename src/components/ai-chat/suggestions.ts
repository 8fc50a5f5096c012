import type { ReactiveElement } from 'lit';
import type { DatabaseProvider } from '../../core/database/provider.js';
import type { Activity } from '../base/activity.js';

/** Questions that suit the loaded tables, made again when those change. */
export class Suggestions {
  list: readonly string[] = [];

  readonly #host: ReactiveElement;
  readonly #activity: Activity;
  #key?: string;

  constructor(host: ReactiveElement, activity: Activity) {
    this.#host = host;
    this.#activity = activity;
  }

  refresh(database: DatabaseProvider | undefined, version: number, charts: boolean): void {
    const key = `${version} ${charts}`;
    if (key === this.#key) return;
    this.#key = key;
    const show = (list: string[]): void => {
      if (key !== this.#key) return;
      this.list = list;
      this.#host.requestUpdate();
    };
    // The views report a database that fails; here it only means no suggestions.
    void this.#activity.track(this.#make(database, charts).then(show, () => show([])));
  }

  async #make(database: DatabaseProvider | undefined, charts: boolean): Promise<string[]> {
    const schema = await database?.describe?.();
    if (!schema?.tables.length) return [];
    const { suggestRequests } = await import('../../core/llm/offline/suggestions.js');
    return suggestRequests(schema, { charts });
  }
}
