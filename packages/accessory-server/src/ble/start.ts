import type { AccessoryDescription } from '@hapstack/accessory-model/link';
import { type BleAccessorySession, serveBle } from '@hapstack/ble-transport/accessory';
import { StorageError } from '@hapstack/storage';
import { asError } from '../error.js';
import type { Role } from '../role.js';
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

  const described = (): AccessoryDescription => database.descriptions[0] as AccessoryDescription;
  let accessory = described();
  const transport = await serveBle(
    {
      open: (connection) => withBroadcastKey(role.open(connection)),
      save: (state) => store.write(BLUETOOTH, bluetoothFormat, { ...state, ...owner }),
    },
    { accessory, crypto, logger, state: holds ? stored : undefined },
  );

  role.watchers.add(({ characteristic, value, origin, requester, echo, silent }) => {
    const slot = database.slotOf(characteristic);
    const overBle = requester?.transport === 'ble';
    // Were a read to raise the state number, its controller would come back to read again.
    if (!slot || silent || (overBle && origin === 'read' && !echo)) return;
    transport.changed({ aid: slot.aid, iid: slot.iid, value }, overBle && !echo);
  });
  role.publisher.transports.push({
    announce(announcement) {
      try {
        if (accessory !== described()) transport.describe(described());
      } catch (error) {
        logger?.error(`${asError(error).message}, so Bluetooth serves it as it was before`);
      }
      accessory = described();
      transport.announce(announcement);
    },
    close: () => transport.close(),
  });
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
