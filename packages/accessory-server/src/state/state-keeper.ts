import { parseDeviceId } from '@hapstack/pairing';
import type { Store } from '@hapstack/storage';
import { ServerError } from '../error.js';
import type { ServeOptions } from '../options.js';
import { STATE, stateFormat } from './formats.js';
import { Saver } from './saver.js';
import type { ServerState } from './server-state.js';

/** A running server's state. Change it and `save`, or `commit` a change that must be stored first. */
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

/** Options replace the stored values, except that a paired server's device id cannot change. */
export function applyOptions(state: ServerState, options: ServeOptions): void {
  const { deviceId, setupCode, setupId } = options;
  if (deviceId && deviceId !== parseDeviceId(state.deviceId)) {
    if (state.pairings.length > 0) {
      throw new ServerError(
        'DEVICE_ID_MISMATCH',
        `The device id ${deviceId} is not ${state.deviceId}, which the paired controllers know. ` +
          'Leave it out to keep them, or reset the pairings first',
      );
    }
    state.deviceId = deviceId;
  }
  if (setupCode && setupCode !== state.setupCode) {
    state.setupCode = setupCode;
    state.failedAttempts = 0;
  }
  state.setupId = setupId ?? state.setupId;
}
