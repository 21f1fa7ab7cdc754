// The entities of one device, as one accessory.
import { numbered } from '../../finder/buttons.js';
import type { FoundDevice, FoundService } from '../../finder/description.js';

/** What one announcement says of its device. */
export interface Part {
  readonly name: string | undefined;
  readonly aliases: readonly string[];
  readonly information: Readonly<Record<string, string | undefined>>;
  readonly services: readonly FoundService[];
  readonly skipped: string | undefined;
}

export function describeDevice(id: string, parts: readonly Part[]): FoundDevice {
  const aliases = [...new Set(parts.flatMap((part) => part.aliases))];
  const facts = parts.flatMap(({ information }) => Object.entries(information));
  // While an entity moves between the two forms of announcement, it is in both.
  const byKey = new Map(
    parts.flatMap((part) => part.services).map((one) => [`${one.id} ${one.type}`, one]),
  );
  // The order in which a broker sends announcements must not look like a change.
  const all = [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, service]) => service);
  const isButton = ({ type }: FoundService) => type === 'StatelessProgrammableSwitch';
  const isBattery = ({ type }: FoundService) => type === 'Battery';
  const tiles = all.filter((one) => !isButton(one) && !isBattery(one));
  const services = [
    ...tiles.toSorted((a, b) => Number(isSensor(a)) - Number(isSensor(b))),
    ...numbered(all.filter(isButton)),
    ...joined(all.filter(isBattery)),
  ];
  const isShared = new Set(all.map((one) => JSON.stringify(one.availability))).size === 1;
  return {
    id,
    aliases,
    name: parts.findLast(({ name }) => name)?.name ?? aliases[0] ?? id,
    information: Object.fromEntries(facts.filter(([, fact]) => fact?.trim())),
    availability: isShared ? Object(all[0]).availability : undefined,
    services: isShared ? services.map(({ availability: _, ...service }) => service) : services,
    skipped: all.length === 0 ? parts.find(({ skipped }) => skipped)?.skipped : undefined,
  };
}

function isSensor({ type }: FoundService): boolean {
  return type.endsWith('Sensor');
}

/** A level, a flag for "low" and one for "charging" are one battery. The flag wins over the level. */
function joined(batteries: readonly FoundService[]): FoundService[] {
  const levelsFirst = batteries.toSorted(
    (a, b) => Number(!a.characteristics.BatteryLevel) - Number(!b.characteristics.BatteryLevel),
  );
  const characteristics = Object.assign({}, ...levelsFirst.map((one) => one.characteristics));
  if (!characteristics.StatusLowBattery) return [];
  return [{ type: 'Battery', availability: levelsFirst[0]?.availability, characteristics }];
}
