// Home Assistant's MQTT discovery: from announcements to entities, and from entities to devices.
import { createHash } from 'node:crypto';
import { messageOf, quote } from '@hapstack/util';
import type { Announcement, AnnouncementFormat } from '../../finder/announcements.js';
import { Selection } from '../../finder/selection.js';
import { isMapping } from '../../schema/scalar.js';
import { expandKeys } from './abbreviations.js';
import { describeDevice, type Part } from './device.js';
import { Entity, needs } from './entity.js';
import type { DiscoveryConfig } from './schema.js';
import { COMPONENTS, servicesOf } from './services.js';

export interface DiscoverySettings {
  readonly config: DiscoveryConfig;
  /** The base topic of the Zigbee2MQTT whose devices the bridge has directly. */
  readonly zigbeeTopic?: string | undefined;
}

/** What the entities of a device's announcement take from it, unless they have their own. */
const INHERITED =
  /^(~|availability(_.+)?|payload_(not_)?available|(state|command)_topic|qos|device|origin)$/;
const MOST_ENTITIES = 500;

export function discoveryFormat(settings: DiscoverySettings): AnnouncementFormat<Part> {
  const prefix = settings.config.prefix.replace(/\/$/, '');
  const filtersFor = (component: string) => [
    `${prefix}/${component}/+/config`,
    `${prefix}/${component}/+/+/config`,
  ];
  const selection = new Selection(settings.config);
  return {
    filters: filtersFor('+'),
    narrowFilters: ['device', ...COMPONENTS.keys()].flatMap(filtersFor),
    // Never `offline`, and no will: a real Home Assistant may share the broker.
    greeting: { topic: `${prefix}/status`, payload: 'online' },
    describe: describeDevice,
    read(topic, payload): Announcement<Part> | undefined {
      const [component = '', ...path] = topic
        .slice(prefix.length + 1)
        .split('/')
        .slice(0, -1);
      const keys = expandKeys(objectOf(parse(payload), 'it'));
      const whole = new Entity(component, keys);
      // It is about to come again in the other form, and is kept until then.
      if (whole.flag('migrate_discovery')) return undefined;
      const { ids, ...device } = deviceOf(whole, path);
      const entities =
        component === 'device' ? entitiesOf(keys) : new Map([[path.join('/'), whole]]);
      const names = { name: device.name ?? device.aliases[0] ?? '', aliases: device.aliases };
      const { code } = selection.overridesFor({ ...names, id: ids[0] });
      const skipped = reasonToSkip(
        whole,
        [...entities.values()],
        device.aliases,
        settings.zigbeeTopic,
      );
      const problems: string[] = [];
      const services = [...(skipped ? [] : entities)].flatMap(([key, entity]) => {
        try {
          return servicesOf(entity, key, code).map((service) => ({ ...service, origin: topic }));
        } catch (error) {
          if (entity === whole) throw error;
          problems.push(`in ${quote(key)}, ${messageOf(error)}`);
          return [];
        }
      });
      return {
        device: { ...names, ids },
        part: { ...device, skipped, services },
        problems,
        stateTopics: [...entities.values()].flatMap(({ stateTopics }) => [...stateTopics]),
      };
    },
  };
}

function parse(payload: string): unknown {
  try {
    return JSON.parse(payload);
  } catch {
    throw new Error('it is not JSON');
  }
}

function objectOf(value: unknown, what: string): Record<string, unknown> {
  if (isMapping(value)) return value;
  throw new Error(`${what} is not a JSON object`);
}

function entitiesOf(keys: ReadonlyMap<string, unknown>): Map<string, Entity> {
  const components = Object.entries(objectOf(keys.get('components'), 'its components'));
  if (components.length > MOST_ENTITIES) throw new Error(`it has over ${MOST_ENTITIES} components`);
  const shared = [...keys].filter(([key]) => INHERITED.test(key));
  return new Map(
    components.flatMap(([key, component]) => {
      const own = expandKeys(objectOf(component, `its component ${quote(key)}`));
      // A component with nothing but its platform is being removed.
      if (own.size <= 1) return [];
      return [
        [key, new Entity(String(own.get('platform')), new Map([...shared, ...own]))] as const,
      ];
    }),
  );
}

/** An entity that names no device is a device of its own. */
function deviceOf(entity: Entity, path: readonly string[]) {
  const keys = expandKeys(objectOf(entity.raw('device') ?? {}, 'its device'));
  const device = new Entity('device', keys);
  const connections = [keys.get('connections') ?? []].flat().filter(Array.isArray);
  const identifiers = [
    ...(device.list('identifiers') ?? []),
    ...connections.map(([kind, address]) => `${kind}-${String(address).toLowerCase()}`),
  ].filter(Boolean);
  if (entity.component === 'device') needs(identifiers[0], 'device with identifiers');
  const own = `${entity.component}-${entity.text('unique_id') ?? path.join('-')}`;
  const [first = own, ...others] = identifiers.slice(0, 16);
  const isAlone = identifiers.length === 0;
  return {
    ids: [idFor(first), ...others.map(idFor)] as const,
    aliases: [first, ...others],
    name: device.text('name') ?? (isAlone ? (entity.text('name') ?? path.at(-1)) : undefined),
    information: {
      manufacturer: device.text('manufacturer'),
      model: device.text('model'),
      serialNumber: device.text('serial_number'),
      firmwareRevision: device.text('sw_version'),
    },
  };
}

/** The prefix keeps an announcement from claiming the id of another source's accessory. */
function idFor(identifier: string): string {
  const isPlain = /^[\w.:-]{1,100}$/.test(identifier);
  if (isPlain) return `mqtt-${identifier}`;
  const digest = createHash('sha256').update(identifier).digest('hex').slice(0, 12);
  return `mqtt-${identifier.replace(/[^\w.:-]+/g, '_').slice(0, 60)}-${digest}`;
}

function reasonToSkip(
  entity: Entity,
  entities: readonly Entity[],
  identifiers: readonly string[],
  zigbeeTopic: string | undefined,
): string | undefined {
  const origin = Object(entity.raw('origin')).name;
  if (/^hap(stack|ctl|-bridge)/.test(String(origin))) return 'hapstack itself announces it';
  const isZigbee = origin === 'Zigbee2MQTT' || identifiers.some((id) => /^zigbee2mqtt_/.test(id));
  if (!isZigbee || !zigbeeTopic) return undefined;
  const base = zigbeeTopic.replace(/\/?$/, '/');
  const isDirect = entities.some((one) => one.topics.some((topic) => topic.startsWith(base)));
  return isDirect ? 'the bridge has it from Zigbee2MQTT directly' : undefined;
}
