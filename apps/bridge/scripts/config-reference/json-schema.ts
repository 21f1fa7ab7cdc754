// The config's schema as a JSON Schema for editors, with the catalog's names to complete from.

import { Category, catalog } from '@hapstack/accessory-model';
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import { travelTime } from '../../src/binding/schema.js';
import { mqttBroker } from '../../src/broker/schema.js';
import { accessory, information, service } from '../../src/config/schema/accessory.js';
import { bridge } from '../../src/config/schema/bridge.js';
import { characteristics, longCharacteristic } from '../../src/config/schema/characteristic.js';
import {
  television,
  televisionInput,
  televisionSpeaker,
} from '../../src/config/schema/television.js';
import { limitedToken, web } from '../../src/config/schema/web.js';
import { SOURCES } from '../../src/sources/index.js';

/** Each is a heading of the reference page, in this order. */
const definitions = {
  accessory,
  information,
  service,
  characteristics,
  characteristic: longCharacteristic,
  travelTime,
  television,
  televisionInput,
  televisionSpeaker,
  mqttBroker,
  ...Object.fromEntries(SOURCES.flatMap(({ sections }) => Object.entries(sections))),
  web,
  limitedToken,
};

/** The long form of a definition that also has a short one. */
export function longForm(schema: JsonSchema): JsonSchema {
  return schema.properties ? schema : ((schema.anyOf?.at(-1) as JsonSchema | undefined) ?? schema);
}

function namesOf(entries: readonly { name: string }[]): string[] {
  return entries.map(({ name }) => name).sort();
}

export function configJsonSchema(): JsonSchema {
  const schema = toJsonSchema(bridge, { definitions, target: 'draft-07' });
  const defined = schema.$defs as Record<keyof typeof definitions, JsonSchema>;
  const offer = (target: unknown, examples: string[]): unknown =>
    Object.assign(target as JsonSchema, { examples });
  offer(longForm(defined.service).properties?.type, namesOf(catalog.services));
  offer(defined.accessory.properties?.category, Object.keys(Category));
  offer(defined.characteristics.propertyNames, namesOf(catalog.characteristics));
  return { title: 'hap-bridge config', ...schema };
}
