import * as v from 'valibot';
import { isMapping } from '../scalar.js';
import { codecKeys, outsideWrites, template } from './codec.js';
import { password, setting, url } from './secret.js';
import {
  checked,
  defaulted,
  expected,
  optional,
  Refusal,
  required,
  section,
  shorthand,
} from './shapes.js';
import { flag, integer, path, text, textAs } from './values.js';

export const topic = textAs('topic', (typed) =>
  /[#+\p{Cc}\p{NChar}]/u.test(typed)
    ? expected(
        'one topic',
        typed,
        'The wildcards + and #, and control characters, cannot be used here.',
      )
    : typed,
);

export const mqttBroker = section(
  {
    url: required(
      url('mqtt', 'mqtts', 'ws', 'wss'),
      'The broker, such as `mqtt://127.0.0.1:1883`. `mqtts://` uses TLS.',
    ),
    username: optional(setting, 'The user to sign in as.'),
    password: optional(password, "That user's password."),
    clientId: optional(text, 'The name that the broker knows this bridge by.'),
    ca: optional(path, "A PEM file of the authority that signed the broker's certificate."),
    cert: optional(path, 'A PEM file of a client certificate.'),
    key: optional(path, "A PEM file of that certificate's key."),
    verify: defaulted(flag, true, "Whether the broker's certificate is checked."),
  },
  {
    host: 'Write url: mqtt://HOST:1883.',
    server: 'Write url: mqtt://HOST:1883.',
    port: 'The port is part of the url: mqtt://HOST:1883.',
  },
);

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

export type MqttConfig = v.InferOutput<typeof mqttBroker>;
export type MqttSourceConfig = v.InferOutput<typeof mqttSource>;
export type MqttAvailabilityConfig = v.InferOutput<typeof mqttAvailability>;
