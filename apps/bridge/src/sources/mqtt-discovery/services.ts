// What one entity is in HomeKit.
import type { FoundService } from '../../finder/description.js';
import { isMapping } from '../../schema/scalar.js';
import { expandKeys } from './abbreviations.js';
import { climate, fan, humidifier } from './components/climate.js';
import { cover, valve } from './components/covers.js';
import { light } from './components/lights.js';
import { alarm, lock } from './components/security.js';
import { binarySensor, sensor } from './components/sensors.js';
import { button, event, relay, scene, trigger } from './components/switches.js';
import { Entity, needs } from './entity.js';

export const COMPONENTS = new Map<
  string,
  (entity: Entity, code: string | undefined) => FoundService[]
>([
  ['alarm_control_panel', alarm],
  ['binary_sensor', binarySensor],
  ['button', button],
  ['climate', climate],
  ['cover', cover],
  ['device_automation', trigger],
  ['event', event],
  ['fan', fan],
  ['humidifier', humidifier],
  ['light', light],
  ['lock', lock],
  ['scene', scene],
  ['sensor', sensor],
  ['switch', relay],
  ['valve', valve],
]);

/** None for an entity that HomeKit cannot show. `key` tells it apart where it has no unique id. */
export function servicesOf(entity: Entity, key: string, code: string | undefined): FoundService[] {
  const describe = COMPONENTS.get(entity.component);
  if (!describe || isBackstage(entity)) return [];
  const [type, subtype] = [entity.text('type'), entity.text('subtype')];
  const isTrigger = entity.component === 'device_automation' && type && subtype;
  const id = isTrigger ? `${subtype}:${type}` : (entity.text('unique_id') ?? key);
  const label = isTrigger
    ? `${subtype} ${type.replace(/^(action$|button_)/, '')}`
    : labelOf(entity);
  return describe(entity, code).map((service) => ({
    ...service,
    id: service.id ? `${id}:${service.id}` : id,
    label: `${label} ${service.label ?? ''}`.trim(),
    availability: availabilityOf(entity),
  }));
}

/** Settings and diagnostics. A battery counts as a diagnostic, but is wanted. */
function isBackstage(entity: Entity): boolean {
  if (entity.text('device_class')?.startsWith('battery')) return false;
  return Boolean(entity.text('entity_category')) || !entity.flag('enabled_by_default', true);
}

/** Some repeat their device's name, with or without its address, and may add only a letter. */
function labelOf(entity: Entity): string {
  if (entity.raw('name') === null) return '';
  const device = String(Object(entity.raw('device')).name ?? entity.text('name'));
  const name = entity.text('name') ?? '';
  if (name === device) return '';
  const repeats = [device, device.replace(/-[\dA-F]{6,}$/, '')].find(
    (start) => name.startsWith(start) && /^[\s_-]/.test(name.slice(start.length)),
  );
  const own = repeats ? name.slice(repeats.length + 1) : name;
  const kind = entity.text('device_class')?.replace(/^./, (first) => first.toUpperCase());
  return kind && (own === '' || (repeats && /^[A-Z]$/.test(own))) ? kind : own;
}

/** An entity that has topics for it starts as unavailable. */
function availabilityOf(entity: Entity): object | undefined {
  const entryOf = (source: Entity, topicKey: string, templateKey: string) => {
    const topic = needs(source.topic(topicKey), 'topic in its availability');
    entity.stateTopics.add(topic);
    const word = (key: string, usual: string) => source.text(key) ?? entity.text(key) ?? usual;
    return {
      topic,
      template: source.template(templateKey),
      online: word('payload_available', 'online'),
      offline: word('payload_not_available', 'offline'),
      ignoreOthers: true,
    };
  };
  const listed = [entity.raw('availability')].flat().filter(isMapping);
  const mqtt = listed.map((keys) => {
    const item = new Entity('availability', expandKeys({ '~': entity.raw('~'), ...keys }));
    return entryOf(item, 'topic', 'value_template');
  });
  if (entity.topic('availability_topic'))
    mqtt.push(entryOf(entity, 'availability_topic', 'availability_template'));
  if (mqtt.length === 0) return undefined;
  const mode = mqtt.length > 1 ? entity.text('availability_mode') : undefined;
  if (mode && !['latest', 'all', 'any'].includes(mode))
    throw new Error('availability_mode is not latest, all or any');
  return { mqtt, mode, initially: 'offline' };
}
