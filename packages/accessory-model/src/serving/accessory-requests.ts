// The two requests that go to an accessory as a whole.
import type { SnapshotRequest } from '../link/messages.js';
import { type Accessory, internals } from '../parts/parts.js';
import { showError, warn } from '../parts/reporting.js';
import type { Requester } from '../requester.js';
import { OpenRequest } from '../requests/request.js';
import { write } from '../requests/write.js';
import { Status, StatusError } from '../status.js';

const SNAPSHOT_TIMEOUT = 20_000;

/** Gives a status. */
export async function identify(accessory: Accessory, requester: Requester): Promise<number> {
  const characteristic = accessory.information.characteristics.Identify;
  const [outcome] = await write([{ characteristic, value: true }], requester);
  return outcome?.status ?? Status.CommunicationFailure;
}

export function hasSnapshot(accessory: Accessory): boolean {
  return accessory[internals].onSnapshot !== undefined;
}

/** Gives a JPEG, or rejects with a `StatusError`: `NotFound` where there is no camera. */
export async function snapshot(
  accessory: Accessory,
  wanted: SnapshotRequest,
  requester: Requester,
): Promise<Uint8Array> {
  const { onSnapshot, host } = accessory[internals];
  if (!onSnapshot) throw new StatusError(Status.NotFound);
  if (!accessory.available) throw new StatusError(Status.CommunicationFailure);
  const request = new OpenRequest(requester);
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const error = new StatusError(Status.TimedOut);
      warn(accessory, `no snapshot came within ${SNAPSHOT_TIMEOUT} ms`);
      reject(error);
      request.timeOut(error);
    }, SNAPSHOT_TIMEOUT);
    if (host) timer.unref();
  });
  try {
    const image = await Promise.race([onSnapshot(wanted, request), deadline]);
    if (image instanceof Uint8Array) return image;
    throw new TypeError('the handler gave no bytes');
  } catch (cause) {
    if (cause instanceof StatusError) throw cause;
    warn(accessory, `the snapshot failed: ${showError(cause)}`);
    throw new StatusError(Status.CommunicationFailure, undefined, { cause });
  } finally {
    clearTimeout(timer);
    request.end();
  }
}
