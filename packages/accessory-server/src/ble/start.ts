import { type AccessoryDescription, Status } from '@hapstack/accessory-model/link';
import { type BleAccessorySession, serveBle } from '@hapstack/ble-transport/accessory';
import { StorageError } from '@hapstack/storage';
import { asError } from '@hapstack/util';
import type { Role } from '../role.js';
import { mayHear } from '../session/access.js';
import type { Session } from '../session/session.js';
import { BLUETOOTH, bluetoothFormat, type StoredBluetooth } from './state-format.js';

export async function startBle(role: Role): Promise<void> {
  const { crypto, database, store, root } = role;
  const { logger } = role.options;
  const owner = {
    deviceId: role.keeper.state.deviceId,
    firmware: root.information.characteristics.FirmwareRevision.value,
  };
  const stored = await readState(role);
  const holds = stored?.deviceId === owner.deviceId && stored.firmware === owner.firmware;
  let controllers = controllerKeys(role);
  // A controller may have gone while Bluetooth was not served, or just before a crash.
  const keyHolds = stored?.controllers.join() === controllers.join();
  const state = holds
    ? { ...stored, broadcast: keyHolds ? stored.broadcast : undefined }
    : undefined;

  const described = (): AccessoryDescription => database.descriptions[0] as AccessoryDescription;
  let accessory = described();
  const transport = await serveBle(
    {
      open: (connection) => withBroadcastKey(role.open(connection)),
      save: (next) => store.write(BLUETOOTH, bluetoothFormat, { ...next, ...owner, controllers }),
    },
    { accessory, crypto, logger, state },
  );

  role.watchers.add(({ characteristic, value, origin, requester, echo, silent }) => {
    const slot = database.slotOf(characteristic);
    const overBle = requester?.transport === 'ble';
    // Were a read to raise the state number, its controller would come back to read again.
    if (!slot || silent || (overBle && origin === 'read' && !echo)) return;
    const adminOnly = mayHear(slot, { admin: false }) === Status.InsufficientPrivileges;
    transport.changed({ aid: slot.aid, iid: slot.iid, value }, overBle && !echo, adminOnly);
  });
  role.publisher.transports.push({
    announce(announcement) {
      try {
        if (accessory !== described()) transport.describe(described());
      } catch (error) {
        logger?.error(`${asError(error).message}, so Bluetooth serves it as it was before`);
      }
      accessory = described();
      const present = controllerKeys(role);
      if (controllers.some((key) => !present.includes(key))) transport.discardBroadcastKey();
      controllers = present;
      transport.announce(announcement);
    },
    close: () => transport.close(),
  });
}

function controllerKeys({ keeper }: Role): string[] {
  return keeper.state.pairings.map(({ publicKey }) => Buffer.from(publicKey).toString('hex'));
}

/** Controllers set all of it up again when they find it gone, so damage does not stop a start. */
async function readState({ store, options }: Role): Promise<StoredBluetooth | undefined> {
  try {
    return await store.read(BLUETOOTH, bluetoothFormat);
  } catch (error) {
    if (!(error instanceof StorageError) || error.code !== 'STORAGE_DAMAGED') throw error;
    options.logger?.warn(`${error.message}. Starting with a new Bluetooth state number`);
    return undefined;
  }
}

function withBroadcastKey(session: Session): BleAccessorySession {
  return Object.assign(session, {
    broadcastKey(): Uint8Array {
      if (!session.verified || !session.secured) throw new Error('the link is not verified');
      return session.secured.broadcastKey();
    },
  });
}
