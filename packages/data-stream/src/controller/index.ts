// The controller's end: it sets a stream up over HAP, connects, and says hello.
import { DataStreamTransportManagement, type Id, type Logger } from '@hapstack/accessory-model';
import type { Device } from '@hapstack/controller';
import { loadCrypto, randomBytes } from '@hapstack/crypto';
import { abortable, messageOf, withDeadline } from '@hapstack/util';
import { DataStreamError } from '../error.js';
import { deriveKeys, SALT_LENGTH, SetupRequest, SetupResponse } from '../setup.js';
import { type DataStream, Endpoint, type Protocol, TIMEOUT } from '../stream.js';
import { dial } from '../tcp.js';

export interface OpenOptions {
  /** The accessory, where the device is a bridge. */
  readonly aid?: Id | undefined;
  /** By name. They are in place before the accessory can send anything. */
  readonly protocols?: Readonly<Record<string, Protocol>>;
  /** Ends the attempt to open, and has no effect afterwards. */
  readonly signal?: AbortSignal | undefined;
  readonly logger?: Logger | undefined;
}

/** Opens a data stream to a paired device. It lasts no longer than the present HAP connection. */
export async function openDataStream(
  device: Device,
  options: OpenOptions = {},
): Promise<DataStream> {
  const { aid, signal, logger, protocols = {} } = options;
  const service = await device.service(DataStreamTransportManagement, { aid, signal });
  const connection = await device.connection({ signal });
  if (!connection.localAddress) throw failure('it needs an IP connection');
  const salt = randomBytes(SALT_LENGTH);
  const request = SetupRequest.encode({ command: 'start', transport: 'tcp', salt });
  const setup = service.characteristics.SetupDataStreamTransport;
  const answer = readResponse(await setup.write(request, { signal, response: true }));
  if (connection.signal.aborted) throw failure('the HAP connection closed');

  const keys = await deriveKeys('controller', connection, {
    controller: salt,
    accessory: answer.salt,
  });
  const crypto = await loadCrypto();
  const late = (): Error => new DataStreamError('TIMEOUT', 'the data stream did not open in time');
  return withDeadline({ timeout: TIMEOUT, late, signal }, async (opening) => {
    const stream = new Endpoint(await dial(connection.remoteAddress, answer.port, opening), {
      crypto,
      keys,
      connectionSignal: connection.signal,
      protocols: new Map(Object.entries(protocols)),
      logger,
    });
    try {
      await abortable(stream.request('control', 'hello'), opening);
      return stream;
    } catch (error) {
      stream.close();
      throw error;
    }
  });
}

function readResponse(bytes: Uint8Array = new Uint8Array(0)): { port: number; salt: Uint8Array } {
  let response: SetupResponse;
  try {
    response = SetupResponse.decode(bytes);
  } catch (error) {
    throw failure(`the accessory's answer cannot be read (${messageOf(error)})`);
  }
  const { status, tcp, salt } = response;
  if (status === 'success' && tcp && salt) return { port: tcp.port, salt };
  throw failure(status === 'busy' ? 'the accessory is busy' : 'the accessory refused');
}

function failure(reason: string): DataStreamError {
  return new DataStreamError('SETUP_FAILED', `Cannot set up a data stream: ${reason}`);
}
