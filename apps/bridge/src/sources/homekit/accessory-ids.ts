// The bridge's ids for a device's accessories. An aid is meant to be stable, but some bridges count
// from 2 at every start; a serial number is meant to be unique, but is often a default. So an id
// holds both, and an accessory keeps it for as long as either one still identifies it.
import type { RemoteAccessory } from '@hapstack/controller';

type Named = Pick<RemoteAccessory, 'aid' | 'serialNumber'>;

interface Marks {
  readonly aid: string;
  readonly serial: string;
}

const PLACEHOLDER = /default|unknown|^(0+|n\/?a|none|null|undefined)$/i;

/** `known` are the ids that were given out before. */
export function assignIds<One extends Named>(
  alias: string,
  accessories: readonly One[],
  known: readonly string[],
): Map<One, string> {
  const prefix = `homekit:${alias}:`;
  const now = new Map(accessories.map((one) => [one, marksOf(one)]));
  const before = new Map(known.map((id) => [id, parse(id.slice(prefix.length))]));
  const count = (all: ReadonlyMap<unknown, Marks>, { serial }: Marks): number =>
    serial === '' ? 0 : [...all.values()].filter((other) => other.serial === serial).length;
  const rules: ((mine: Marks, old: Marks) => boolean)[] = [
    (mine, old) => mine.aid === old.aid && mine.serial === old.serial,
    (mine, old) => mine.serial === old.serial && count(now, mine) === 1 && count(before, old) === 1,
    (mine, old) => mine.aid === old.aid,
  ];
  const ids = new Map<One, string>();
  const free = new Map(before);
  for (const matches of rules) {
    for (const [one, mine] of now) {
      const [id] = ids.has(one) ? [] : ([...free].find(([, old]) => matches(mine, old)) ?? []);
      if (id === undefined) continue;
      ids.set(one, id);
      free.delete(id);
    }
  }
  for (const [one, { aid, serial }] of now) {
    if (!ids.has(one)) ids.set(one, prefix + (serial ? `${aid}:${serial}` : aid));
  }
  return ids;
}

/** The device itself is known by its keys, whatever its serial number. */
function marksOf({ aid, serialNumber = '' }: Named): Marks {
  const serial = serialNumber.trim().replace(/[^!-~]/g, '_');
  return { aid: String(aid), serial: aid === 1 || PLACEHOLDER.test(serial) ? '' : serial };
}

function parse(key: string): Marks {
  const [aid = '', ...serial] = key.split(':');
  return { aid, serial: serial.join(':') };
}
