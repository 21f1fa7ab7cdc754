import type * as v from 'valibot';
import { isMapping } from '../scalar.js';
import { codecKeys } from './codec.js';
import { password, setting, url } from './secret.js';
import {
  checked,
  defaulted,
  dictionary,
  optional,
  Refusal,
  required,
  section,
  shorthand,
} from './shapes.js';
import { choice, duration, host, json, port, text } from './values.js';

const httpUrl = url('http', 'https');

// Unquoted, YAML reads {value} as a group with one empty key.
const body = checked(json, (value) =>
  JSON.stringify(value).includes('{"value":null}')
    ? new Refusal('{value} is not in quotes.', 'Write "{value}".')
    : undefined,
);

export const httpRequest = shorthand(
  httpUrl,
  section({
    url: required(httpUrl, 'The address. In a write, `{value}` stands for the value.'),
    method: optional(
      choice(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']),
      'Without it, POST when there is a body and GET otherwise.',
    ),
    headers: optional(dictionary(setting), 'Headers to send.'),
    body: optional(
      body,
      'Text, or keys and lists that are sent as JSON. `{value}` stands for the value.',
    ),
  }),
  (input) => (isMapping(input) && !('env' in input || 'file' in input) ? input : { url: input }),
);

export const httpSource = checked(
  section({
    get: optional(
      httpRequest,
      'The request that is polled. Characteristics with equal requests share one.',
    ),
    set: optional(httpRequest, 'The request that a write makes.'),
    webhook: optional(text, 'The name under which the device pushes the value. Needs `webhooks`.'),
    interval: defaulted(duration, '30s', 'The time between polls.'),
    timeout: defaulted(duration, '5s', 'How long a request may take.'),
    ...codecKeys,
  }),
  ({ get, set, webhook }) =>
    get || set || webhook
      ? undefined
      : new Refusal('No request is given.', 'Add get, set or webhook.'),
);

export const webhooks = section({
  port: required(port, 'The TCP port that devices push to.'),
  host: optional(host, 'The address to listen on. Without it, all.'),
  secret: required(password, 'What every push must carry.'),
});

export type HttpRequestConfig = v.InferOutput<typeof httpRequest>;
export type HttpSourceConfig = v.InferOutput<typeof httpSource>;
export type WebhooksConfig = v.InferOutput<typeof webhooks>;
