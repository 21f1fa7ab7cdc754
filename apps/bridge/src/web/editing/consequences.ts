// What a new config would cost, so that the user can be asked first.
import { isDeepStrictEqual } from 'node:util';
import type { Accessory } from '@hapstack/accessory-model';
import { buildAccessory } from '../../config/build-accessory.js';
import type { AccessoryConfig, Config } from '../../config/index.js';
import { Occupancy } from '../../data-folder/placement.js';
import { Selection } from '../../finder/selection.js';
import type { ServedAccessory } from '../../runtime/registry.js';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import { planSources } from '../../sources/index.js';
import { accessoryName } from '../home/names.js';
import { keyOf } from '../home/views.js';

const MOST_NAMED = 5;

/** A sentence for each kind of loss. */
export async function consequencesOf(bridge: RunningBridge, next: Config): Promise<string[]> {
  const { config, accessories } = bridge;
  const [before, after] = [entriesOf(config), entriesOf(next)];
  const nextSources = new Set(
    (await planSources(next, bridge.store.location)).map(({ name }) => name),
  );
  const [gone, moved, reduced]: [string[], string[], string[]] = [[], [], []];

  for (const [id, served] of accessories) {
    const name = accessoryName(served.accessory, config);
    const entry = after.get(id);
    if (!entry) {
      if (!served.missing && (before.has(id) || !nextSources.has(served.source))) gone.push(name);
    } else if (new Occupancy().take(entry, served.place) !== served.place) {
      moved.push(name);
    } else {
      const parts = await lostParts(served, before.get(id), entry);
      reduced.push(...parts.map((part) => `${part} of ${name}`));
    }
  }
  for (const { section, devices } of bridge.sources.found()) {
    const [old, wanted] = [selectionOf(config, section), selectionOf(next, section)];
    for (const { key, state, ...device } of nextSources.has(section) ? devices : []) {
      if (state !== 'included') continue;
      const names = { ...device, id: key };
      const [was, is] = [old.overridesFor(names), wanted.overridesFor(names)];
      const name = was.name ?? device.name;
      const isReshaped = (['type', 'exclude', 'services'] as const).some(
        (part) => !isDeepStrictEqual(was[part], is[part]),
      );
      if (wanted.excludes(names)) gone.push(name);
      else if (
        was.id !== is.id ||
        (is.bridge !== undefined && is.bridge !== accessories.get(device.accessory ?? '')?.place)
      )
        moved.push(name);
      else if (isReshaped) reduced.push(`the parts of ${name} that change`);
    }
  }
  return [
    ...sentence(
      moved,
      (names) =>
        `The Home app will forget the room, scenes and automations of ${names}, which it will take for new.`,
    ),
    ...sentence(
      reduced,
      (names) => `The Home app will forget ${names}, also in scenes and automations.`,
    ),
    ...sentence(
      gone,
      (names) =>
        `${names} will show No Response until forgotten. The Home app then deletes the room, scenes and automations.`,
    ),
    ...sentence(
      renamedBlocks(config, next),
      (names) =>
        `Homebridge takes an accessory's id from its name, so the Home app will take ${names} for new, with no room, scenes or automations.`,
    ),
    ...consequencesForPage(config.web, next.web),
  ];
}

/** `earlier` is absent where the entry takes over an accessory of another source. */
async function lostParts(
  served: ServedAccessory,
  earlier: AccessoryConfig | undefined,
  entry: AccessoryConfig,
): Promise<string[]> {
  if (isDeepStrictEqual(earlier, entry)) return [];
  // A camera's services are added by its source, so an entry that is only built lacks them.
  if (!earlier && entry.camera) return [];
  const old = earlier ? (await buildAccessory(earlier)).accessory : served.accessory;
  const lost = missingFrom((await buildAccessory(entry)).accessory, old);
  return earlier?.camera && !entry.camera ? ['the camera', ...lost] : lost;
}

function missingFrom(next: Accessory, old: Accessory): string[] {
  const kept = new Map(next.services.map((service) => [keyOf(service), service]));
  // The first service holds the accessory's information, which no scene uses.
  return old.services.slice(1).flatMap((service) => {
    const types = kept.get(keyOf(service))?.allCharacteristics.map(({ type }) => type.uuid);
    if (!types) return `the service ${keyOf(service)}`;
    return service.allCharacteristics
      .filter(({ type }) => type.name !== 'Name' && !types.includes(type.uuid))
      .map(({ type }) => type.name);
  });
}

/** Blocks under `homebridge.accessories` that keep their place and change the name that is their id. */
function renamedBlocks(old: Config, next: Config): string[] {
  const [before = [], after = []] = [old, next].map(({ homebridge }) =>
    homebridge?.accessories.map((block) => String(block.uuid_base ?? block.name)),
  );
  return before.filter(
    (name, at) => !after.includes(name) && at in after && !before.includes(after[at] ?? ''),
  );
}

function consequencesForPage(old: Config['web'], next: Config['web']): string[] {
  if (!next) return ['This turns the web page off. Only the config file can turn it on again.'];
  return [
    !next.edit && 'This turns editing off. Only the config file can turn it on again.',
    next.token !== old?.token && 'This signs out everyone who has the main token, you too.',
    (next.port !== old?.port || next.host !== old?.host) &&
      `The page moves to port ${next.port} of ${next.host}.`,
  ].filter((text) => text !== false);
}

function selectionOf(config: Config, section: string): Selection {
  return new Selection(Reflect.get(config, section) ?? {});
}

function entriesOf({ accessories }: Config): Map<string, AccessoryConfig> {
  return new Map(accessories.map((entry) => [entry.id, entry]));
}

function sentence(names: readonly string[], say: (names: string) => string): string[] {
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMED ? [`${names.length - MOST_NAMED} more`] : [];
  return [say(new Intl.ListFormat('en-GB').format([...names.slice(0, MOST_NAMED), ...more]))];
}
