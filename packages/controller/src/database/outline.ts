import type { CharacteristicDescription } from '@hapstack/accessory-model/link';
import type { DocumentFormat } from '@hapstack/storage';
import { isFields } from '../shape.js';
import type { ParsedDatabase } from './read-database.js';

/** A database as it is cached: its structure, and only those values that name its parts. */
export interface Outline {
  readonly configNumber?: number | undefined;
  readonly accessories: readonly unknown[];
  readonly tolerated: readonly string[];
}

/** Manufacturer, Model, Name, Serial Number, Firmware Revision and Configured Name. */
const labels = new Set(['20', '21', '23', '30', '52', 'E3']);

export function outlineOf({ accessories, opaque, tolerated }: ParsedDatabase): Outline {
  const bare = (description: CharacteristicDescription): unknown => {
    const { value, format, ...rest } = description;
    return {
      ...rest,
      ...(!opaque.has(description) && { format }),
      ...(labels.has(rest.type) && typeof value === 'string' && { value }),
    };
  };
  return {
    tolerated,
    accessories: accessories.map(({ aid, services }) => ({
      aid,
      services: services.map((service) => ({
        ...service,
        characteristics: service.characteristics.map(bare),
      })),
    })),
  };
}

export const outlineFormat: DocumentFormat<Outline> = {
  name: 'hapstack-controller-database',
  version: 1,
  parse(data) {
    const { configNumber, accessories, tolerated } = isFields(data) ? data : ({} as Outline);
    const numbered = configNumber === undefined || typeof configNumber === 'number';
    if (numbered && Array.isArray(accessories) && Array.isArray(tolerated)) {
      return { configNumber, accessories, tolerated: tolerated.map(String) };
    }
    throw new Error('it is not an attribute database');
  },
};
