import type * as v from 'valibot';
import { password, setting, url } from '../schema/secret.js';
import { defaulted, expected, optional, required, section } from '../schema/shapes.js';
import { existingPath, flag, text, textAs } from '../schema/values.js';
import { isTopicFilter } from './topic-tree.js';

export const NEEDS_BROKER = [
  'This needs an MQTT broker, and none is given.',
  'Add at the top level: mqtt: { url: "mqtt://HOST:1883" }',
] as const;

export const topic = textAs('topic', (typed) =>
  /[#+\p{Cc}\p{NChar}]/u.test(typed)
    ? expected(
        'one topic',
        typed,
        'The wildcards + and #, and control characters, cannot be used here.',
      )
    : typed,
);

export const topicFilter = textAs('topic', (typed) =>
  isTopicFilter(typed)
    ? typed
    : expected(
        'a topic',
        typed,
        'The wildcards + and # each stand for a whole level, and # only for the last.',
      ),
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
    ca: optional(existingPath, "A PEM file of the authority that signed the broker's certificate."),
    cert: optional(existingPath, 'A PEM file of a client certificate.'),
    key: optional(existingPath, "A PEM file of that certificate's key."),
    verify: defaulted(flag, true, "Whether the broker's certificate is checked."),
  },
  {
    host: 'Write url: mqtt://HOST:1883.',
    server: 'Write url: mqtt://HOST:1883.',
    port: 'The port is part of the url: mqtt://HOST:1883.',
  },
);

export type MqttConfig = v.InferOutput<typeof mqttBroker>;
