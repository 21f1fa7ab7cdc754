import {
  type Characteristic,
  Status,
  valueFromJson,
  valueOfWord,
  type WireValue,
} from '@hapstack/accessory-model';
import { isControlPoint, localRequester, read, write } from '@hapstack/accessory-model/serving';
import type { ServedAccessory } from '../../runtime/registry.js';
import { findAccessory, findCharacteristic } from '../home/find.js';
import type { Reading } from '../home/shapes.js';
import { accessoryView, availabilityOf, readingOf, reasonFor } from '../home/views.js';
import { parseValues, readBody, type Values } from '../http/body.js';
import { badRequest, errorForHapStatus, type HttpError, ownWordsOf } from '../http/http-error.js';
import { json, type Reply } from '../http/reply.js';
import type { Call } from './call.js';

export function listAccessories({ bridge, session }: Call): Reply {
  const accessories = [...bridge.accessories.values()].map((one) =>
    accessoryView(one, bridge, session),
  );
  return json({ accessories }, { compress: true });
}

export function getAccessory(call: Call): Reply {
  return json(accessoryView(servedOf(call), call.bridge, call.session));
}

export function getHistory(call: Call): Reply {
  return json({ series: call.feed.history.of(servedOf(call).accessory) });
}

export async function readCharacteristic(call: Call): Promise<Reply> {
  const characteristic = characteristicOf(call, call.parameters.get('characteristic'));
  // Reading a control point would take the response that a controller is waiting for.
  if (isControlPoint(characteristic)) return json(readingOf(characteristic));
  const { status, value, cause } = await read(characteristic, localRequester);
  if (status === Status.Success) return json(readingOf(characteristic, value));
  const reason = characteristic.known
    ? ownErrorFor(call, cause)
    : 'it is unknown, as the device has not reported it';
  throw failureOf(call, characteristic, status, reason);
}

export async function writeCharacteristic(call: Call): Promise<Reply> {
  const value = parseValues(await readBody(call.request)).get('value');
  if (value === undefined) throw badRequest('The body needs a value, as in {"value": true}.');
  const values: Values = new Map([[call.parameters.get('characteristic') ?? '', value]]);
  return json((await writeAll(call, values))[0]);
}

export async function writeAccessory(call: Call): Promise<Reply> {
  const values = parseValues(await readBody(call.request));
  if (values.size === 0) throw badRequest('The body needs a value, as in {"On": true}.');
  return json({ characteristics: await writeAll(call, values) });
}

/** As in a HAP request, each write succeeds or fails by itself. */
async function writeAll(call: Call, values: Values): Promise<Reading[]> {
  const writes = [...values].map(([name, given]) => {
    const characteristic = characteristicOf(call, name);
    return { characteristic, value: wireValueOf(characteristic, given) };
  });
  const outcomes = await write(writes, localRequester);
  return writes.map(({ characteristic }, at) => {
    const { status = Status.CommunicationFailure, value, cause } = outcomes[at] ?? {};
    if (status !== Status.Success)
      throw failureOf(call, characteristic, status, ownErrorFor(call, cause));
    return readingOf(characteristic, value);
  });
}

/** A value of the wrong type is passed on unchanged, and the model refuses it. */
function wireValueOf({ type, props }: Characteristic, given: WireValue): WireValue {
  const state =
    typeof given === 'string' ? valueOfWord({ ...props, values: type.values }, given) : undefined;
  return state ?? valueFromJson(props.format, given) ?? given;
}

/** A device's error may quote the config or a program's output, which a limited token must not see. */
function ownErrorFor({ bridge, session }: Call, cause: unknown): string | undefined {
  const words = session.powers.includes('admin') ? ownWordsOf(cause) : undefined;
  return words && bridge.log.mask(words);
}

function failureOf(
  { bridge, session }: Call,
  { accessory, type }: Characteristic,
  status: number,
  reason?: string,
): HttpError {
  const subject = type.name === 'On' ? accessory.name : `${type.name} of ${accessory.name}`;
  const outage = reasonFor(session, availabilityOf(accessory, bridge.log).reason);
  return outage !== undefined && status === Status.CommunicationFailure
    ? errorForHapStatus(status, `${accessory.name} is unavailable`, outage)
    : errorForHapStatus(status, subject, reason);
}

export function servedOf({ bridge, parameters }: Call): ServedAccessory {
  return findAccessory(bridge, parameters.get('accessory') ?? '');
}

function characteristicOf(call: Call, name = ''): Characteristic {
  return findCharacteristic(
    servedOf(call).accessory,
    name,
    call.parameters.get('service'),
    call.bridge.config,
  );
}
