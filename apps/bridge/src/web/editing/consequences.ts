// What a new config would cost, so that the user can be asked first.
import { isDeepStrictEqual } from 'node:util';
import type { Accessory } from '@hapstack/accessory-model';
import { buildAccessory } from '../../config/build-accessory.js';
import type { AccessoryConfig, Config } from '../../config/index.js';
import { Occupancy } from '../../data-folder/placement.js';
import { Selection } from '../../finder/selection.js';
import type { FoundSection } from '../../runtime/open-sources.js';
import type { ServedAccessory } from '../../runtime/registry.js';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import { planSources } from '../../sources/index.js';
import { accessoryName } from '../home/names.js';
import { keyOf } from '../home/views.js';

const MOST_NAMED = 5;
/** The overrides that change a found device's services. */
const SHAPING_KEYS = ['type', 'exclude', 'services'] as const;

const SENTENCES = {
  replaced: (names: string) =>
    `The Home app will forget the room, scenes and automations of ${names}, which it will take for new.`,
  reduced: (names: string) => `The Home app will forget ${names}, also in scenes and automations.`,
  missing: (names: string) =>
    `${names} will show No Response until forgotten. The Home app then deletes the room, scenes and automations.`,
};

type Loss = readonly [kind: keyof typeof SENTENCES, name: string];

/** A sentence for each kind of loss. */
export async function consequencesOf(bridge: RunningBridge, next: Config): Promise<string[]> {
  const plans = await planSources(next, bridge.store.location);
  const nextSources = new Set(plans.map(({ name }) => name));
  const losses = [
    ...(await lossesOfServed(bridge, next, nextSources)),
    ...bridge.sources
      .found()
      .flatMap((found) =>
        nextSources.has(found.section) ? lossesOfFound(bridge, next, found) : [],
      ),
    ...lossesOfBlocks(bridge.config, next),
  ];
  const sentences = Object.entries(SENTENCES).flatMap(([wanted, say]) => {
    const names = losses.flatMap(([kind, name]) => (kind === wanted ? name : []));
    return names.length > 0 ? say(listed(names)) : [];
  });
  return [...sentences, ...consequencesForPage(bridge.config.web, next.web)];
}

async function lossesOfServed(
  { config, accessories }: RunningBridge,
  next: Config,
  nextSources: ReadonlySet<string>,
): Promise<Loss[]> {
  const [before, after] = [entriesOf(config), entriesOf(next)];
  const losses: Loss[] = [];
  for (const [id, served] of accessories) {
    const name = accessoryName(served.accessory, config);
    const entry = after.get(id);
    if (!entry) {
      if (!served.missing && !nextSources.has(served.source)) losses.push(['missing', name]);
    } else if (new Occupancy().take(entry, served.place) !== served.place) {
      losses.push(['replaced', name]);
    } else {
      for (const part of await lostParts(served, before.get(id), entry))
        losses.push(['reduced', `${part} of ${name}`]);
    }
  }
  return losses;
}

function lossesOfFound(
  bridge: RunningBridge,
  next: Config,
  { section, devices }: FoundSection,
): Loss[] {
  const [old, wanted] = [selectionOf(bridge.config, section), selectionOf(next, section)];
  return devices.flatMap((device): Loss[] => {
    if (device.state !== 'included') return [];
    const names = { id: device.key, name: device.name, aliases: device.aliases };
    const [was, is] = [old.overridesFor(names), wanted.overridesFor(names)];
    const name = was.name ?? device.name;
    const place = bridge.accessories.get(device.accessory ?? '')?.place;
    if (wanted.excludes(names)) return [['missing', name]];
    if (was.id !== is.id || (is.bridge ?? place) !== place) return [['replaced', name]];
    const isReshaped = SHAPING_KEYS.some((key) => !isDeepStrictEqual(was[key], is[key]));
    return isReshaped ? [['reduced', `the parts of ${name} that change`]] : [];
  });
}

/** Homebridge takes the id of an accessory block from its name. */
function lossesOfBlocks(old: Config, next: Config): Loss[] {
  const [before = [], after = []] = [old, next].map(({ homebridge }) =>
    homebridge?.accessories.map((block) => String(block.uuid_base ?? block.name)),
  );
  const hasNewName = after.some((name) => !before.includes(name));
  const gone = before.filter((name) => !after.includes(name));
  return gone.map((name) => [hasNewName ? 'replaced' : 'missing', name]);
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
  const device = config.homekit.find(({ alias }) => section === `homekit:${alias}`);
  return new Selection(device ?? Reflect.get(config, section) ?? {});
}

function entriesOf({ accessories }: Config): Map<string, AccessoryConfig> {
  return new Map(accessories.map((entry) => [entry.id, entry]));
}

function listed(all: readonly string[]): string {
  const names = [...new Set(all)];
  const more = names.length > MOST_NAMED ? [`${names.length - MOST_NAMED} more`] : [];
  return new Intl.ListFormat('en-GB').format([...names.slice(0, MOST_NAMED), ...more]);
}
