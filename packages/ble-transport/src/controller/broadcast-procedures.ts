// Sets a device up to broadcast. One that cannot is simply heard in other ways.

import { type Database, type Entry, Opcode, PduStatus } from '@hapstack/pdu';
import {
  characteristicConfiguration,
  type ProtocolConfigurationRequest,
  type ProtocolConfigurationResponse,
  protocolConfigurationRequest,
  protocolConfigurationResponse,
} from '../pdu/configuration.js';
import type { DeviceLink } from './link.js';

/** Tells whether the device agreed. */
export async function enableBroadcasts(link: DeviceLink, entry: Entry): Promise<boolean> {
  const target = await link.directory.find(entry);
  const body = characteristicConfiguration.encode({ properties: 1, interval: 1 });
  const request = { opcode: Opcode.CharacteristicConfiguration, body };
  return (
    target !== undefined && (await link.transact(target, request)).status === PduStatus.Success
  );
}

/** Nothing where the device does not answer as it should. */
export async function configureProtocol(
  link: DeviceLink,
  { protocol }: Database,
  request: ProtocolConfigurationRequest,
): Promise<ProtocolConfigurationResponse | undefined> {
  const target = protocol && (await link.directory.find(protocol.target));
  if (!target) return undefined;
  const { status, body } = await link.transact(target, {
    opcode: Opcode.ProtocolConfiguration,
    iid: protocol.serviceIid,
    body: protocolConfigurationRequest.encode({ ...request, getAll: true }),
  });
  try {
    return status === PduStatus.Success ? protocolConfigurationResponse.decode(body) : undefined;
  } catch {
    return undefined;
  }
}
