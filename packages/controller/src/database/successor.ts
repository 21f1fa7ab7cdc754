// What became of a characteristic after its device changed. Ids are meant to be stable, but some
// bridges hand them out by position, so they only decide between parts that are otherwise alike.
import type { RemoteAccessory, RemoteCharacteristic, RemoteService } from './remote-parts.js';

export function successorOf(
  old: RemoteCharacteristic,
  before: readonly RemoteAccessory[],
  now: readonly RemoteAccessory[],
): RemoteCharacteristic | undefined {
  const { service } = old;
  const accessory = sameAccessory(service.accessory, before, now);
  const home = accessory && sameService(service, accessory.services);
  return match(old, service.all, home?.all ?? [], [({ type }) => type], ({ iid }) => iid);
}

function sameAccessory(
  old: RemoteAccessory,
  before: readonly RemoteAccessory[],
  now: readonly RemoteAccessory[],
): RemoteAccessory | undefined {
  // The device itself has proved its identity, whatever it is called now.
  if (old.aid === 1) return now.find(({ aid }) => aid === 1);
  const bridged = (all: readonly RemoteAccessory[]): RemoteAccessory[] =>
    all.filter(({ aid }) => aid !== 1);
  const marks = (one: RemoteAccessory): string => JSON.stringify([one.serialNumber, one.name]);
  // A serial number alone survives a rename, but is often one default for a whole bridge.
  const serial = (one: RemoteAccessory): string => JSON.stringify([one.serialNumber, `${one.aid}`]);
  const sharing = before.filter(({ serialNumber }) => serialNumber === old.serialNumber);
  const keys = old.serialNumber !== undefined && sharing.length === 1 ? [marks, serial] : [marks];
  return match(old, bridged(before), bridged(now), keys, ({ aid }) => aid);
}

function sameService(old: RemoteService, now: readonly RemoteService[]): RemoteService | undefined {
  const before = old.accessory.services;
  const marks = ({ type, name }: RemoteService): string => JSON.stringify([type, name]);
  const alone = [before, now].every(
    (all) => all.filter(({ type }) => type === old.type).length === 1,
  );
  const keys = alone ? [({ type }: RemoteService): string => type] : [marks];
  return match(old, before, now, keys, ({ iid }) => iid);
}

/** By the first key that finds anything: the only one with that key, or else the one at the same id. */
function match<Part>(
  old: Part,
  before: readonly Part[],
  now: readonly Part[],
  keys: readonly ((part: Part) => string)[],
  idOf: (part: Part) => unknown,
): Part | undefined {
  for (const key of keys) {
    const alike = (parts: readonly Part[]): Part[] => parts.filter((one) => key(one) === key(old));
    const candidates = alike(now);
    if (candidates.length === 1 && alike(before).length === 1) return candidates[0];
    if (candidates.length > 0) return candidates.find((one) => idOf(one) === idOf(old));
  }
  return undefined;
}
