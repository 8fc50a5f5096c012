// Plain messages that travel beside Comlink's, which ignores them.

/** From any worker: its script has run. */
export const READY = 'askgrid:ready';

/** From the engine: it has taken up a call, so it is alive. */
export const TAKEN = 'askgrid:taken';

/** A worker's entry calls this once it listens for messages. `launchWorker` waits for it. */
export function announceReady(): void {
  postMessage(READY);
}
