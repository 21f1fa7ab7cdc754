import type { Context } from '../context.js';
import { CommandError, choices, UsageError } from '../failure.js';
import { shellWord } from '../output/printable.js';
import { dim } from '../output/printer.js';
import { table } from '../output/table.js';
import { hex, parseBytes } from '../values/bytes.js';

export async function list(context: Context, alias: string): Promise<void> {
  const device = await context.device(alias);
  const found = await device.pairings({ signal: context.signal });
  const pairings = found.map((pairing) => ({ ...pairing, publicKey: hex(pairing.publicKey) }));
  const rows = pairings.map(({ id, admin, self, publicKey }) => {
    return [id, `${admin ? 'admin' : 'user'}${self ? ' (this hapctl)' : ''}`, dim(publicKey)];
  });
  await context.result(pairings, () => table(rows, ['CONTROLLER', 'ROLE', 'PUBLIC KEY']));
}

export async function add(
  context: Context,
  alias: string,
  id: string,
  key: string,
  { admin = false }: { admin?: boolean },
): Promise<void> {
  const publicKey = parseBytes(key, 'hex');
  if (publicKey.length !== 32) {
    throw new UsageError(`a public key has 32 bytes, and this one has ${publicKey.length}`);
  }
  const device = await context.device(alias);
  await device.addPairing({ id, publicKey, admin }, { signal: context.signal });
  await context.result({ id, publicKey: hex(publicKey), admin }, () => [
    `${id} is now ${admin ? 'an admin' : 'a user'} of ${device.alias}.`,
  ]);
}

export async function remove(context: Context, alias: string, id: string): Promise<void> {
  const { signal } = context;
  const device = await context.device(alias);
  // HAP reports success for an unknown id, so a typing slip would leave the controller in.
  const pairings = await device.pairings({ signal });
  const pairing = pairings.find((it) => it.id === id);
  // Some devices give an empty list, which proves nothing: a real one has our own pairing.
  if (!pairing && pairings.length > 0) {
    const others = pairings.filter(({ self }) => !self).map((it) => shellWord(it.id));
    const message = `${device.alias} has no controller "${id}"`;
    throw new CommandError('UNKNOWN_PAIRING', message, choices('Its other controllers:', others));
  }
  const paired = await (await context.controller()).list();
  if (paired.some((it) => it.alias === device.alias && it.controllerId === id)) {
    const hint = '`hapctl unpair ALIAS` removes it.';
    throw new CommandError('OWN_PAIRING', `${id} is the pairing of this hapctl`, [hint]);
  }
  await device.removePairing(id, { signal });
  if (!pairing)
    context.logger.warn(`${device.alias} lists no controllers, so the id could not be checked`);
  await context.result({ id, removed: true }, () => [`Removed ${id} from ${device.alias}.`]);
}
