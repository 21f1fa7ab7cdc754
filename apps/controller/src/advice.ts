// What to do next about each failure, in terms of hapctl's own commands.

import { describeStatus, Status, StatusError } from '@hapstack/accessory-model/link';
import { codeOf, messageOf } from '@hapstack/util';
import { CommandError } from './failure.js';

export interface Explanation {
  readonly code: string;
  readonly message: string;
  readonly status?: number;
  readonly hints: readonly string[];
}

const byStatus: Readonly<Record<number, string>> = {
  [Status.InsufficientPrivileges]: 'Ask an admin of the device to make this pairing an admin.',
  [Status.CommunicationFailure]: 'Check that the device behind this accessory is on and in range.',
  [Status.Busy]: 'Try again in a moment.',
  [Status.NotWritable]: '`hapctl accessories ALIAS` shows what can be written.',
  [Status.NotReadable]: '`hapctl accessories ALIAS` shows what can be read.',
  [Status.NoEvents]: 'Read it with `hapctl get` instead.',
  [Status.OutOfResources]: 'Ask for less at once, or restart the device.',
  [Status.TimedOut]: 'Try again; if it keeps happening, restart the device.',
  [Status.NotFound]: '`hapctl accessories ALIAS` lists what the device has.',
  [Status.InvalidValue]: '`hapctl accessories ALIAS` shows the values that it takes.',
  [Status.InsufficientAuthorization]: "It may need its maker's token: pass it with --auth-data.",
  [Status.NotAllowedInCurrentState]: 'Check that the accessory is active, then try again.',
};

const byCode: ReadonlyMap<string, string> = new Map([
  ['ALIAS_TAKEN', '`hapctl list` shows the aliases in use.'],
  ['DEVICE_NOT_FOUND', '`hapctl discover` lists the devices in reach.'],
  ['NOT_PAIRED', 'If the device was reset, run `hapctl unpair ALIAS --forget` and pair again.'],
  ['WRONG_DEVICE', 'If it has moved and is not found, run `hapctl address ALIAS HOST:PORT`.'],
  ['TIMEOUT', 'A slow device can be given longer with --timeout SECONDS.'],
]);

export function adviseOnStatus(status: number): string {
  return byStatus[status] ?? "HAP does not define this status: the device's own app may say more.";
}

/** An item's failure by meaning and number. */
export function describeFailedItem(item: { status: number; error?: string }): string {
  const { status, error = describeStatus(status) } = item;
  return error.includes(String(status)) ? error : `${error} (${status})`;
}

export function explain(error: unknown): Explanation {
  const code = codeOf(error) ?? 'FAILED';
  const message = messageOf(error);
  if (error instanceof CommandError) return { code, message, hints: error.hints };
  if (error instanceof StatusError) {
    const { status } = error;
    const described = describeFailedItem({ status, error: message });
    return { code, message: described, status, hints: [adviseOnStatus(status)] };
  }
  const hint = byCode.get(code);
  return { code, message, hints: hint ? [hint] : [] };
}
