import type * as v from 'valibot';
import { topic } from '../../broker/schema.js';
import {
  defaulted,
  dictionary,
  feature,
  oneOrMore,
  optional,
  section,
} from '../../schema/shapes.js';
import { choice, flag, label, text } from '../../schema/values.js';

export const zigbeeDevice = section({
  name: optional(label, 'The name in HomeKit, in place of the friendly name.'),
  exclude: optional(
    oneOrMore(text),
    'Exposes to leave out, by name, property or endpoint, such as `battery`; also single actions.',
  ),
  type: optional(
    choice(['switch', 'outlet', 'light']),
    "What the device's relays are in HomeKit. Without it, switches.",
  ),
  adaptiveLighting: optional(
    flag,
    'Lets the Home app move the colour temperature of its lights through the day.',
  ),
  invertCover: optional(flag, 'For a cover whose position is 0 when it is open.'),
});

export const zigbee2mqtt = section({
  baseTopic: defaulted(topic, 'zigbee2mqtt', "Zigbee2MQTT's `base_topic`."),
  include: optional(oneOrMore(text), 'Only these devices, by IEEE address or friendly name.'),
  exclude: optional(oneOrMore(text), 'Devices to leave out.'),
  devices: optional(dictionary(zigbeeDevice), 'Overrides, by IEEE address or friendly name.'),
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
