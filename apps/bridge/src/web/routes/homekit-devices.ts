import { codeOf, messageOf } from '@hapstack/util';
import * as v from 'valibot';
import { cancelPairing, findHomeKitDevices, pairingWith } from '../editing/homekit-devices.js';
import { readJson } from '../http/body.js';
import { badRequest, HttpError } from '../http/http-error.js';
import { json, type Reply } from '../http/reply.js';
import type { Call } from './call.js';

const PAIRING = v.object({ code: v.optional(v.string()) });

export async function listHomeKitDevices({ bridge }: Call): Promise<Reply> {
  const own = [...bridge.servers.running.values()].map(({ deviceId }) => deviceId.toUpperCase());
  const devices = await findHomeKitDevices().catch(refuse);
  return json({ devices: devices.filter(({ id }) => !own.includes(id)) });
}

/** Without a code it only begins, which makes a device with a display show one. */
export async function pairHomeKitDevice(call: Call): Promise<Reply> {
  const { code } = await readJson(call.request, PAIRING);
  call.request.setTimeout(0);
  const attempt = pairingWith(deviceIdOf(call));
  await attempt.ready.catch(refuse);
  return json(code === undefined ? {} : { alias: await attempt.finish(code).catch(refuse) });
}

export function cancelHomeKitPairing(call: Call): Reply {
  cancelPairing(deviceIdOf(call));
  return json({});
}

function deviceIdOf({ parameters }: Call): string {
  const id = parameters.get('device') ?? '';
  if (/^[\da-f]{2}(:[\da-f]{2}){5}$/i.test(id)) return id.toUpperCase();
  throw badRequest('Name the device by its id, as GET /api/homekit-devices gives it.');
}

/** The controller's errors have a code, and say what to do. */
function refuse(error: unknown): never {
  const code = codeOf(error);
  throw code ? new HttpError(409, code, messageOf(error)) : error;
}
