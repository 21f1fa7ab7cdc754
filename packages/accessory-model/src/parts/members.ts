// Which characteristics a new service starts with.
import { Name } from '../catalog/general.js';
import type { CharacteristicType } from '../definitions.js';
import type { WireValue } from '../description.js';
import { quote } from '../values/values.js';
import { mistake } from './reporting.js';
import type { Service, ServiceOptions } from './service.js';

/** The required ones, those that are given a value or props, and a name where people see one. */
export function addMembers(
  service: Service,
  initial: Readonly<Record<string, WireValue | undefined>>,
  options: ServiceOptions,
): void {
  const { required, optional } = service.type;
  const values = new Map(Object.entries(initial));
  const props = new Map(Object.entries(options.props ?? {}));
  const members = [...required, ...optional];
  for (const name of [...values.keys(), ...props.keys()]) {
    if (members.some((type) => type.name === name)) continue;
    throw mistake(
      service,
      'UNKNOWN_PART',
      `its type has no characteristic ${quote(name)}; use addCharacteristic for one of another type`,
    );
  }
  if (options.name !== undefined) values.set(Name.name, options.name);
  const isWanted = (type: CharacteristicType) =>
    required.includes(type) || values.get(type.name) !== undefined || props.has(type.name);
  // The name comes first, so that a configured name starts out the same.
  const name = members.find((type) => type.uuid === Name.uuid);
  const named = name ? isWanted(name) || !options.hidden : options.name !== undefined;
  const others = members.filter((type) => type !== name && isWanted(type));
  for (const type of named ? [name ?? Name, ...others] : others) {
    service.addCharacteristic(type, values.get(type.name), props.get(type.name));
  }
}
