import type * as v from 'valibot';
import { topic } from './mqtt.js';
import { defaulted, dictionary, oneOrMore, optional, section } from './shapes.js';
import { label, text } from './values.js';

export const zigbeeDevice = section({
  name: optional(label, 'The name in HomeKit, in place of the friendly name.'),
  exclude: optional(oneOrMore(text), 'Properties of the device to leave out, such as `battery`.'),
});

export const zigbee2mqtt = section({
  baseTopic: defaulted(topic, 'zigbee2mqtt', "Zigbee2MQTT's `base_topic`."),
  include: optional(oneOrMore(text), 'Only these devices, by IEEE address or friendly name.'),
  exclude: optional(oneOrMore(text), 'Devices to leave out.'),
  devices: optional(dictionary(zigbeeDevice), 'Overrides, by IEEE address or friendly name.'),
});

export type Zigbee2MqttConfig = v.InferOutput<typeof zigbee2mqtt>;
