import { parseDeviceId } from '@hapstack/pairing';
import { ServerError } from '../error.js';
import type { ServeOptions } from '../options.js';
import type { ServerState } from './server-state.js';

/** What the program gives takes the place of what is stored, unless that would lose the home. */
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
