// Carries out a controller's request on the plugin's own accessory.
import {
  type Requester,
  Status,
  StatusError,
  valueFromJson,
  valueToJson,
} from '@hapstack/accessory-model';
import { type Outcome, snapshot, type Write, write } from '@hapstack/accessory-model/serving';
import { messageOf } from '@hapstack/util';
import type { OutcomeData } from '../messages.js';
import type { Request, WriteData } from '../protocol.js';
import type { HostedAccessory } from './hosted-accessory.js';

/** As base64 it has to fit in one message. */
const LARGEST_SNAPSHOT = 5 << 20;
const LONGEST_REASON = 500;
const GONE: Outcome = { status: Status.CommunicationFailure };

export async function answer(
  hosted: HostedAccessory,
  request: Request,
  requester: Requester,
): Promise<OutcomeData[]> {
  const outcomes = await carryOut(hosted, request, requester);
  return outcomes.map(({ status, value, cause }) => ({
    status: Object.values(Status).find((known) => known === status) ?? Status.CommunicationFailure,
    value: value === undefined || value === null ? undefined : valueToJson(value),
    reason: cause === undefined ? undefined : messageOf(cause).slice(0, LONGEST_REASON),
  }));
}

async function carryOut(
  hosted: HostedAccessory,
  request: Request,
  requester: Requester,
): Promise<Outcome[]> {
  if (request.type === 'write') {
    const writes = request.writes.map((data) => writeFrom(hosted, data));
    const present = writes.filter((one) => one !== undefined);
    const outcomes = [...(await write(present, requester))];
    return writes.map((one) => (one && outcomes.shift()) ?? GONE);
  }
  if (request.type === 'read') {
    const characteristic = hosted.characteristic(request.key);
    return [characteristic ? await hosted.read(characteristic, requester) : GONE];
  }
  try {
    const value = await snapshot(hosted.accessory, request.wanted, requester);
    const fits = value.length <= LARGEST_SNAPSHOT;
    return [fits ? { status: Status.Success, value } : { status: Status.OutOfResources }];
  } catch (error) {
    return [error instanceof StatusError ? error : GONE];
  }
}

function writeFrom(
  hosted: HostedAccessory,
  { key, remote, timed, ...data }: WriteData,
): Write | undefined {
  const characteristic = hosted.characteristic(key);
  if (!characteristic) return undefined;
  const value = valueFromJson(characteristic.props.format, data.value) ?? data.value;
  const authData = valueFromJson('data', data.authData) as Uint8Array | undefined;
  return { characteristic, value, authData, remote, timed };
}
