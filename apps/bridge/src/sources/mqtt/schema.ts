import * as v from 'valibot';
import { bindingKeys, MISPLACED } from '../../binding/schema.js';
import { topic, topicFilter } from '../../broker/schema.js';
import { codecKeys, messageBody, outsideWrites } from '../../codec/schema.js';
import { isMapping } from '../../schema/scalar.js';
import {
  checked,
  defaulted,
  oneOrList,
  oneOrMore,
  optional,
  Refusal,
  required,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { choice, flag, integer, text } from '../../schema/values.js';

export const mqttQuestion = shorthand(
  v.string(),
  section({
    topic: required(topic, 'The topic to publish to.'),
    payload: optional(
      messageBody,
      'Text, or keys and lists as JSON. Without it, an empty message.',
    ),
  }),
  (input) => (isMapping(input) ? input : { topic: input }),
);

export const mqttSource = checked(
  section(
    {
      get: optional(
        oneOrList(topicFilter),
        'The topics on which the device reports the value. They may hold `+` and `#`.',
      ),
      ask: optional(
        oneOrMore(mqttQuestion),
        'Published on connecting, and when the device comes online, to have it report.',
      ),
      set: optional(topic, 'The topic to which writes are published.'),
      payload: optional(
        messageBody,
        'What is published: text, or keys and lists as JSON, with `{value}` for the value. Without it, the value alone.',
      ),
      merge: optional(
        flag,
        'Joins the JSON objects that one request publishes to a topic into one message.',
      ),
      retain: optional(flag, 'Publishes writes as retained messages.'),
      qos: optional(integer(0, 2), 'The quality of service of writes.'),
      remember: optional(
        flag,
        'Keeps the last value across restarts, for a device that does not retain it. Without it, only where there is no `get`.',
      ),
      ...bindingKeys,
    },
    MISPLACED,
  ),
  ({ get, set, ask }) =>
    get || set
      ? outsideWrites({ get, ask })
      : new Refusal('No topic is given.', 'Add get, set or both.'),
);

export const mqttAvailability = shorthand(
  v.string(),
  section({
    topic: required(topicFilter, 'The topic on which the device says whether it is there.'),
    field: codecKeys.field,
    template: codecKeys.template,
    online: defaulted(text, 'online', 'The payload of a device that is there.'),
    offline: defaulted(text, 'offline', 'The payload of one that is gone.'),
    ignoreOthers: optional(flag, 'Passes over any other payload, such as `0` or an empty one.'),
  }),
  (input) => (isMapping(input) ? input : { topic: input }),
);

export const availability = section({
  mqtt: optional(oneOrList(mqttAvailability), 'The topics that say whether the device is there.'),
  mode: optional(
    choice(['latest', 'all', 'any']),
    'Which of several topics must say so. Without it, the `latest` to speak.',
  ),
  initially: optional(
    choice(['online', 'offline']),
    'What a topic counts as until it speaks. Without it, `online`.',
  ),
});

export const keys = {
  accessory: {
    availability: optional(availability, 'Shows it as not responding while its device is gone.'),
  },
  service: {
    availability: optional(availability, 'The same as on an accessory, for this service alone.'),
  },
  characteristic: {
    mqtt: optional(oneOrList(mqttSource), 'Reads and writes through the broker in `mqtt`.'),
  },
};

export type MqttKeys = typeof keys;
export type MqttSourceConfig = v.InferOutput<typeof mqttSource>;
export type AvailabilityConfig = v.InferOutput<typeof availability>;
export type MqttAvailabilityConfig = v.InferOutput<typeof mqttAvailability>;
