import { HttpError } from '../http/http-error.js';
import type { Settings } from './options.js';
import { RoomHost } from './room-host.js';
import type { RoomBackend } from './room-stream.js';

/** The rooms that one process holds. */
export class Rooms {
  readonly #hosts = new Map<string, RoomHost>();
  /** When each empty room that lives only here expires, oldest first. */
  readonly #expiries = new Map<string, number>();

  constructor(
    private readonly backend: RoomBackend,
    private readonly settings: Settings,
  ) {}

  /** The caller must join the room before anything else can run. */
  open(name: string): RoomHost {
    for (const [other, expiry] of this.#expiries) {
      if (expiry > Date.now()) break;
      this.#drop(other);
    }
    this.#expiries.delete(name);
    if (!this.#hosts.has(name)) {
      if (this.#hosts.size >= this.settings.maxRooms) {
        throw new HttpError(503, 'rooms', 'The server cannot hold any more rooms.');
      }
      this.#hosts.set(name, new RoomHost(name, this.backend));
    }
    return this.#hosts.get(name)!;
  }

  /** Called when someone has left. */
  release(name: string): void {
    const host = this.#hosts.get(name);
    if (!host?.isEmpty) return;
    if (this.backend.isDurable || !host.wasWritten) this.#drop(name);
    else this.#expiries.set(name, Date.now() + this.settings.ttl);
  }

  close(): void {
    for (const name of this.#hosts.keys()) this.#drop(name);
  }

  #drop(name: string): void {
    this.#hosts.get(name)?.close();
    this.#hosts.delete(name);
    this.#expiries.delete(name);
  }
}
