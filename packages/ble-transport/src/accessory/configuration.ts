// The two procedures with which a controller sets up broadcasts.
import type { Announcement } from '@hapstack/accessory-model/link';
import { type Answer, type Attribute, PduStatus, Property } from '@hapstack/pdu';
import { deviceIdBytes, shortConfigNumber } from '../advertisement/regular.js';
import {
  BROADCAST_INTERVALS,
  characteristicConfiguration,
  protocolConfigurationRequest,
  protocolConfigurationResponse,
} from '../pdu/configuration.js';
import type { BroadcastState } from './broadcast-state.js';
import type { BleAccessorySession } from './host.js';

const BROADCAST_ON = 1;
const DEFAULT_INTERVAL = 1;

export async function configureCharacteristic(
  state: BroadcastState,
  attribute: Attribute,
  body: Uint8Array,
): Promise<Answer> {
  const { properties, interval } = characteristicConfiguration.decode(body);
  const valid =
    properties === BROADCAST_ON
      ? attribute.properties & Property.Broadcast &&
        BROADCAST_INTERVALS.has(interval ?? DEFAULT_INTERVAL)
      : !properties && interval === undefined;
  if (!valid) return { status: PduStatus.InvalidRequest };

  if (properties !== undefined) {
    state.setInterval(attribute.iid, properties ? (interval ?? DEFAULT_INTERVAL) : undefined);
    await state.saved;
  }
  const current = state.intervalOf(attribute.iid);
  const configuration = { interval: current, properties: current ? BROADCAST_ON : 0 };
  return { status: PduStatus.Success, body: characteristicConfiguration.encode(configuration) };
}

export async function configureProtocol(
  state: BroadcastState,
  announcement: Announcement,
  session: BleAccessorySession,
  body: Uint8Array,
): Promise<Answer> {
  const request = protocolConfigurationRequest.decode(body);
  if (request.advertisingId) state.setAdvertisingId(request.advertisingId);
  if (request.generateKey) state.setKey(session.broadcastKey());
  await state.saved;
  if (!request.getAll) return { status: PduStatus.Success };

  const { stateNumber, advertisingId, broadcast } = state.current;
  return {
    status: PduStatus.Success,
    body: protocolConfigurationResponse.encode({
      stateNumber,
      configNumber: shortConfigNumber(announcement.configNumber),
      advertisingId: advertisingId ?? deviceIdBytes(announcement.deviceId),
      broadcastKey: broadcast?.key,
    }),
  };
}
