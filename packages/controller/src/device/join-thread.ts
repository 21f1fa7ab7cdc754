import { Status, StatusError, transportTraits } from '@hapstack/accessory-model/link';
import { joinRequests } from '@hapstack/thread-transport';
import { codeOf, messageOf } from '@hapstack/util';
import type { Session } from '../connection/session.js';
import type { DatabaseCache } from '../database/cache.js';
import { ControllerError } from '../error.js';

const THREAD_CONTROL_POINT = '704';

/** The writes go straight to the link, so that no watch or last value gets the network key. */
export async function joinThread(
  session: Session,
  databases: DatabaseCache,
  dataset: Uint8Array | string,
  signal: AbortSignal,
): Promise<void> {
  const { label } = session.peer;
  const [query, join] = readDataset(dataset);
  const { awaitPreferred } = session.connector;

  await session.once(signal, async (link) => {
    const traits = transportTraits[link.connection.transport];
    if (traits.onNetwork) {
      throw new ControllerError(
        'INVALID_ARGUMENT',
        `${label} is reached over ${traits.label} already`,
      );
    }
    if (!awaitPreferred) {
      throw new ControllerError(
        'TRANSPORT_UNAVAILABLE',
        "Thread is not among this controller's transports",
      );
    }
    const { characteristics } = await databases.current(link, signal);
    const target = characteristics.find(({ type }) => type === THREAD_CONTROL_POINT);
    if (!target) throw new ControllerError('SERVICE_NOT_FOUND', `${label} does not support Thread`);

    const write = async (value: Uint8Array): Promise<number | undefined> => {
      const item = { aid: target.aid, iid: target.iid, value, response: true };
      return (await link.connection.write([item], signal))[0]?.status;
    };
    await write(query);
    const status = await write(join).catch((error: unknown) => {
      // Many devices drop the link as they join.
      if (codeOf(error) !== 'WRITE_UNCONFIRMED') throw error;
    });
    // An answer that cannot be read is no refusal.
    if (status && status !== Status.CommunicationFailure) {
      throw new StatusError(status, `${label} refused to join the mesh`);
    }
  });
  session.hangUp();

  await awaitPreferred?.(signal).catch((cause: unknown) => {
    if (codeOf(cause) !== 'TIMEOUT') throw cause;
    const message =
      `${label} was given the dataset, but has not appeared on the mesh. Check that the dataset is ` +
      'the active one, and that a border router is near. Until then it is used over Bluetooth';
    throw new ControllerError('TIMEOUT', message, { cause });
  });
}

function readDataset(dataset: Uint8Array | string): ReturnType<typeof joinRequests> {
  try {
    return joinRequests(dataset);
  } catch (cause) {
    throw new ControllerError('INVALID_ARGUMENT', messageOf(cause), { cause });
  }
}
