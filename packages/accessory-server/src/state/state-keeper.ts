import type { Store } from '@hapstack/storage';
import { STATE, stateFormat } from './formats.js';
import { Saver } from './saver.js';
import type { ServerState } from './server-state.js';

/** A running server's state: changed in memory and then saved, or committed the other way round. */
export class StateKeeper extends Saver {
  readonly state: ServerState;
  readonly #store: Store;

  constructor(store: Store, state: ServerState, report: (error: Error) => void) {
    super(() => store.write(STATE, stateFormat, state), report);
    this.state = state;
    this.#store = store;
  }

  /** The change takes effect once it is durable. If it cannot be stored, this rejects without it. */
  commit(change: Partial<ServerState>): Promise<void> {
    return this.queue.run(async () => {
      await this.#store.write(STATE, stateFormat, { ...this.state, ...change });
      Object.assign(this.state, change);
    });
  }
}
