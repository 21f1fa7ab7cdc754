import { catalog } from '../catalog/catalog.js';
import {
  type CharacteristicDefinition,
  type CharacteristicType,
  defineCharacteristic,
  defineService,
  type ServiceType,
} from '../definitions.js';
import { showValue } from '../values/values.js';
import type { Limit } from './accessory-data.js';
import { checkList, checkObject, invalidData, limitsFromData } from './shape.js';

/** Types of one's own, as a JSON file holds them. */
export interface DefinitionsData {
  readonly characteristics?: readonly (Omit<CharacteristicDefinition, Limit> & {
    readonly [Key in Limit]?: number | string;
  })[];
  readonly services?: readonly {
    readonly name: string;
    readonly uuid: string;
    /** Names, of this file's characteristics or else of the catalog's. */
    readonly required?: readonly string[];
    readonly optional?: readonly string[];
  }[];
}

/** By name. */
export interface Definitions {
  readonly characteristics: ReadonlyMap<string, CharacteristicType>;
  readonly services: ReadonlyMap<string, ServiceType>;
}

const WHERE = 'Definitions';

/** Anything amiss gives a `ModelError` that names the entry. */
export function definitionsFromData(data: DefinitionsData): Definitions {
  checkObject(WHERE, data);
  const characteristics = byName(
    checkList(WHERE, 'characteristics', data.characteristics ?? []).map((entry) => {
      const where = `Characteristic ${showValue(checkObject(WHERE, entry).name)}`;
      return defineCharacteristic({ ...entry, ...limitsFromData(where, entry) });
    }),
  );
  const services = checkList(WHERE, 'services', data.services ?? []).map((entry) => {
    const where = `Service ${showValue(checkObject(WHERE, entry).name)}`;
    const members = (key: 'required' | 'optional') =>
      checkList(where, key, entry[key] ?? []).map((name) => {
        const type =
          typeof name === 'string' &&
          (characteristics.get(name) ?? catalog.findCharacteristic(name));
        if (type) return type;
        throw invalidData(where, `there is no characteristic ${showValue(name)}`);
      });
    return defineService({
      ...entry,
      required: members('required'),
      optional: members('optional'),
    });
  });
  return { characteristics, services: byName(services) };
}

function byName<Type extends { readonly name: string }>(types: readonly Type[]): Map<string, Type> {
  const map = new Map<string, Type>();
  for (const type of types) {
    if (map.has(type.name)) throw invalidData(WHERE, `${showValue(type.name)} is defined twice`);
    map.set(type.name, type);
  }
  return map;
}
