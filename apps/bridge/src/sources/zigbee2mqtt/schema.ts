import type * as v from 'valibot';
import { topic } from '../../broker/schema.js';
import { deviceKeys, finderKeys } from '../../finder/schema.js';
import { defaulted, feature, oneOrMore, optional, section } from '../../schema/shapes.js';
import { flag, text } from '../../schema/values.js';

export const zigbeeDevice = section({
  ...deviceKeys,
  exclude: optional(
    oneOrMore(text),
    'Exposes to leave out, by name, property or endpoint, such as `battery`; also single actions.',
  ),
  invertCover: optional(flag, 'For a cover whose position is 0 when it is open.'),
});

export const zigbee2mqtt = section({
  baseTopic: defaulted(topic, 'zigbee2mqtt', "Zigbee2MQTT's `base_topic`."),
  ...finderKeys(zigbeeDevice),
  groups: optional(flag, 'With `false`, its groups are left out.'),
});

export const keys = {
  bridge: {
    zigbee2mqtt: optional(
      feature(zigbee2mqtt),
      'Adds every device that Zigbee2MQTT has on that broker.',
    ),
  },
};

export type Zigbee2MqttKeys = typeof keys;
export type ZigbeeOverrides = v.InferOutput<typeof zigbeeDevice>;
export type Zigbee2MqttConfig = v.InferOutput<typeof zigbee2mqtt>;
