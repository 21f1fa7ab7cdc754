import * as v from 'valibot';
import { topic } from '../../broker/schema.js';
import { codecKeys, outsideWrites, template } from '../../codec/schema.js';
import { isMapping } from '../../schema/scalar.js';
import {
  checked,
  defaulted,
  optional,
  Refusal,
  required,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { flag, integer, text } from '../../schema/values.js';

export const mqttSource = checked(
  section({
    get: optional(topic, 'The topic on which the device reports the value.'),
    set: optional(topic, 'The topic to which writes are published.'),
    payload: optional(
      template,
      'What is published: text, or keys and lists as JSON, with `{value}` for the value. Without it, the value alone.',
    ),
    retain: optional(flag, 'Publishes writes as retained messages.'),
    qos: optional(integer(0, 2), 'The quality of service of writes.'),
    remember: optional(
      flag,
      'Keeps the last value across restarts, for a device that does not retain it. Without it, only where there is no `get`.',
    ),
    ...codecKeys,
  }),
  ({ get, set }) =>
    get || set
      ? outsideWrites({ get })
      : new Refusal('No topic is given.', 'Add get, set or both.'),
);

export const mqttAvailability = shorthand(
  v.string(),
  section({
    topic: required(topic, 'The topic on which the device says whether it is there.'),
    field: codecKeys.field,
    online: defaulted(text, 'online', 'The payload of a device that is there.'),
    offline: defaulted(text, 'offline', 'The payload of one that is gone.'),
  }),
  (input) => (isMapping(input) ? input : { topic: input }),
);

export const availability = section({
  mqtt: optional(mqttAvailability, 'A topic that says whether the device is there.'),
});

export const keys = {
  accessory: {
    availability: optional(availability, 'Shows it as not responding while its device is gone.'),
  },
  characteristic: { mqtt: optional(mqttSource, 'Reads and writes through the broker in `mqtt`.') },
};

export type MqttKeys = typeof keys;
export type MqttSourceConfig = v.InferOutput<typeof mqttSource>;
export type MqttAvailabilityConfig = v.InferOutput<typeof mqttAvailability>;
