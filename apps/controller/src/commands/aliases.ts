// The commands about what is paired here: list, rename, address and unpair.
import type { PairedDevice } from '@hapstack/controller';
import { explain } from '../advice.js';
import type { Context } from '../context.js';
import { CommandError } from '../failure.js';
import { addressOf, pairedJson } from '../output/device.js';
import { table } from '../output/table.js';

export async function list(context: Context): Promise<void> {
  const devices = await (await context.controller()).list();
  if (devices.length === 0) {
    context.err.line('Nothing is paired yet. `hapctl discover` lists the devices in reach.');
  }
  const heading = ['ALIAS', 'NAME', 'ID', 'TRANSPORT', 'LAST ADDRESS'];
  await context.result(devices.map(pairedJson), () => table(devices.map(row), heading));
}

function row(device: PairedDevice): string[] {
  return [device.alias, device.name ?? '', device.id, device.transport, addressOf(device)];
}

export async function rename(context: Context, alias: string, newAlias: string): Promise<void> {
  const { alias: old, id } = await context.device(alias);
  await (await context.controller()).rename(old, newAlias);
  await context.result({ alias: newAlias, id }, () => [`Renamed ${old} to ${newAlias}.`]);
}

/** The address is kept even if nothing answers there, as the device may be off. */
export async function setAddress(context: Context, typed: string, address: string): Promise<void> {
  const device = await context.device(typed);
  const { alias, id } = device;
  await (await context.controller()).setAddress(alias, address);
  const failure = await device.connect({ signal: context.signal }).catch(explain);
  if (failure) context.logger.warn(`The address is stored, but: ${failure.message}`);
  await context.result({ alias, id, address, reached: !failure }, () => [
    `${alias} is looked for at ${address} from now on${failure ? '' : ', and answers'}.`,
  ]);
}

export async function unpair(
  context: Context,
  typed: string,
  { forget = false }: { forget?: boolean },
): Promise<void> {
  const device = await context.device(typed, true);
  const { alias, id } = device;
  if (forget) await (await context.controller()).forget(alias);
  else await device.unpair({ signal: context.signal }).catch(offerToForget);
  await context.result({ alias, id, unpaired: !forget }, () => [
    forget
      ? `Forgot ${alias}. The device was not told, and counts as paired until it is reset.`
      : `Unpaired ${alias}.`,
  ]);
}

function offerToForget(error: unknown): never {
  const { code, message } = explain(error);
  throw new CommandError(code, message, [
    'The keys are kept. If the device is gone or was reset, run `hapctl unpair ALIAS --forget`.',
  ]);
}
