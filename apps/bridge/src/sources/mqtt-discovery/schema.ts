import type * as v from 'valibot';
import { topic } from '../../broker/schema.js';
import { deviceKeys, finderKeys, limitKeys } from '../../finder/schema.js';
import { password } from '../../schema/secret.js';
import { defaulted, feature, optional, section } from '../../schema/shapes.js';

export const discoveredDevice = section({
  ...deviceKeys,
  code: optional(password, 'The code that its lock or alarm wants. Without it, those stay out.'),
});

export const mqttDiscovery = section({
  prefix: defaulted(topic, 'homeassistant', 'The first level of the topics of announcements.'),
  ...finderKeys(discoveredDevice),
  ...limitKeys,
});

export const keys = {
  bridge: {
    mqttDiscovery: optional(
      feature(mqttDiscovery),
      "Adds the devices that announce themselves on that broker in Home Assistant's format.",
    ),
  },
};

export type DiscoveryKeys = typeof keys;
export type DiscoveryConfig = v.InferOutput<typeof mqttDiscovery>;
