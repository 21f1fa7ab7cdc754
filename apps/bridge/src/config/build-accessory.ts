// One accessory's config as a model accessory. Sources, pixels and cameras are attached afterwards.
import {
  Accessory,
  type Characteristic,
  catalog,
  defineService,
  InputSourceType,
  isButton,
  nameOfValue,
  type Service,
  valueFromJson,
} from '@hapstack/accessory-model';
import type { BuiltAccessory, BuiltService } from '../source.js';
import { baseTypeOf, exact, propsOf } from './characteristic-type.js';
import { isSourced } from './check/source.js';
import type {
  AccessoryConfig,
  CharacteristicConfig,
  ServiceConfig,
  TelevisionConfig,
} from './config.js';

function applyCharacteristic(service: Service, config: CharacteristicConfig): Characteristic {
  const type = baseTypeOf(config);
  const value = valueFromJson(type.format, config.value);
  const props = propsOf(config);
  let characteristic = service.getCharacteristic(type);
  if (characteristic) {
    if (props) characteristic.setProps(props);
    if (value !== undefined) characteristic.update(value);
  } else {
    characteristic = service.addCharacteristic(type, value, props);
  }
  return config.iid === undefined ? characteristic : characteristic.setIid(exact(config.iid));
}

/** Name comes from the config. Televisions store DisplayOrder, and valves RemainingDuration. */
function holdsState({ type, props }: Characteristic): boolean {
  return (
    props.perms.includes('pr') &&
    !isButton(type) &&
    !['Name', 'DisplayOrder', 'RemainingDuration'].includes(type.name)
  );
}

/** Applies the config's characteristics. Those without a source are stored across restarts. */
function configure(service: Service, config: ServiceConfig): BuiltService {
  const characteristics = config.characteristics.map((entry) => ({
    config: entry,
    characteristic: applyCharacteristic(service, entry),
    isSourced: isSourced(entry),
  }));
  const sourced = characteristics.filter((built) => built.isSourced);
  for (const characteristic of service.allCharacteristics) {
    if (
      holdsState(characteristic) &&
      !sourced.some((built) => built.characteristic === characteristic)
    )
      characteristic.stored();
  }
  return { config, service, characteristics };
}

function addService(accessory: Accessory, config: ServiceConfig): BuiltService {
  if (config.type === 'AccessoryInformation') return configure(accessory.information, config);
  const { id, name, primary, hidden, iid } = config;
  const type =
    catalog.findService(config.type) ?? defineService({ name: config.type, uuid: config.type });
  const options = { id, name, primary, hidden, iid: iid === undefined ? iid : exact(iid) };
  return configure(accessory.addService(type, {}, options), config);
}

async function addTelevision(
  accessory: Accessory,
  config: TelevisionConfig,
): Promise<BuiltService[]> {
  const model = await import('@hapstack/accessory-model/television');
  const hasLevel = config.speaker?.characteristics.some(({ name }) => name === 'Volume');
  const { service, speaker } = model.addTelevision(accessory, {
    speaker: hasLevel ? 'absolute' : config.speaker ? 'relative' : 'none',
    inputs: config.inputs.map(({ identifier, name, type }) => ({
      identifier,
      name,
      type: nameOfValue(InputSourceType, type) as keyof typeof InputSourceType.values,
    })),
  });
  const built = [configure(service, config.service)];
  return speaker && config.speaker ? [...built, configure(speaker, config.speaker)] : built;
}

type AddAdaptiveLighting = (light: Service) => BuiltService['adaptiveLighting'];

export async function loadAdaptiveLighting(): Promise<AddAdaptiveLighting> {
  return (await import('@hapstack/accessory-model/adaptive-lighting')).addAdaptiveLighting;
}

export async function buildAccessory(config: AccessoryConfig): Promise<BuiltAccessory> {
  const isAdaptive = config.services.some(({ adaptiveLighting }) => adaptiveLighting);
  const { accessory, services } = buildServices(
    config,
    isAdaptive ? await loadAdaptiveLighting() : undefined,
  );
  const television = config.television ? await addTelevision(accessory, config.television) : [];
  return { accessory, services: [...services, ...television] };
}

/** As `buildAccessory`, but synchronous, and so without a television. */
export function buildServices(
  config: AccessoryConfig,
  addAdaptiveLighting: AddAdaptiveLighting | undefined,
): BuiltAccessory {
  const { id, name, category, aid, information } = config;
  const accessory = new Accessory({
    ...information,
    id,
    name,
    category,
    aid: aid === undefined ? aid : exact(aid),
  });
  const added = config.services.map((service) => addService(accessory, service));
  const services = added.map((built, index) => {
    const { linked, adaptiveLighting } = config.services[index] ?? {};
    if (linked) built.service.link(...linked.flatMap((other) => added[other]?.service ?? []));
    return adaptiveLighting
      ? { ...built, adaptiveLighting: addAdaptiveLighting?.(built.service) }
      : built;
  });
  return { accessory, services };
}
