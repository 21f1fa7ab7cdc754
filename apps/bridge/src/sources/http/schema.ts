import type * as v from 'valibot';
import { bindingKeys, MISPLACED } from '../../binding/schema.js';
import { messageBody, outsideWrites } from '../../codec/schema.js';
import { isMapping, quote } from '../../schema/scalar.js';
import { password, setting, url } from '../../schema/secret.js';
import {
  checked,
  defaulted,
  dictionary,
  oneOrList,
  optional,
  Refusal,
  required,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { choice, duration, existingPath, flag, host, port, text } from '../../schema/values.js';

const httpUrl = url('http', 'https');

const ONE_EACH =
  'For a request of its own, make http a list with an entry such as { when: on, set: URL }.';
const BESIDE_GET = 'It stands beside get and set.';

const request = checked(
  section(
    {
      url: required(httpUrl, 'The address. In a write, `{value}` stands for the value.'),
      method: optional(
        choice(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']),
        'Without it, POST when there is a body and GET otherwise.',
      ),
      headers: optional(dictionary(setting), 'Headers to send.'),
      body: optional(
        messageBody,
        'Text, or keys and lists that are sent as JSON. `{value}` stands for the value.',
      ),
      ca: optional(
        existingPath,
        "A PEM file of the authority that signed the server's certificate.",
      ),
      verify: optional(flag, "With `false`, the server's certificate is not checked."),
    },
    { on: ONE_EACH, off: ONE_EACH, username: BESIDE_GET, password: BESIDE_GET },
  ),
  ({ url, headers = {} }) => {
    const { username, password, host } = new URL(url);
    if (/(\{|%7B)value(\}|%7D)/.test(`${username}:${password}@${host}`))
      return new Refusal('{value} cannot choose the server.', 'Put it in the path or the query.');
    const [name] =
      Object.entries(headers).find(
        ([key, value]) => !/^[\w!#$%&'*+.^`|~-]+$/.test(key) || /[^\t -~\x80-\xff]/.test(value),
      ) ?? [];
    if (name === undefined) return undefined;
    return new Refusal(
      `The header ${quote(name)} cannot be sent.`,
      'Its name is one word without a colon, and its value one line of Latin letters.',
    );
  },
);

export const httpRequest = shorthand(httpUrl, request, (input) =>
  isMapping(input) && !('env' in input || 'file' in input) ? input : { url: input },
);

export const httpSource = checked(
  section(
    {
      get: optional(
        httpRequest,
        'The request that is polled. Characteristics with equal requests share one.',
      ),
      set: optional(httpRequest, 'The request that a write makes.'),
      webhook: optional(
        text,
        'The name under which the device pushes the value. Needs `webhooks`.',
      ),
      interval: defaulted(duration, '30s', 'The time between polls.'),
      timeout: defaulted(duration, '5s', 'How long a request may take.'),
      username: optional(
        setting,
        'Signs in when the device asks, with Digest or Basic as it asks.',
      ),
      password: optional(password, "That user's password."),
      ...bindingKeys,
    },
    { ...MISPLACED, on: ONE_EACH, off: ONE_EACH, auth: 'Give username and password.' },
  ),
  ({ get, set, webhook }) =>
    get || set || webhook
      ? outsideWrites({ get })
      : new Refusal('No request is given.', 'Add get, set or webhook.'),
);

export const webhooks = section({
  port: required(port, 'The TCP port that devices push to.'),
  host: optional(host, 'The address to listen on. Without it, all.'),
  secret: required(
    checked(password, (secret) =>
      secret.trim() ? undefined : new Refusal('The secret is empty.', 'Choose a long random one.'),
    ),
    'What every push must carry.',
  ),
});

export const keys = {
  bridge: { webhooks: optional(webhooks, 'Where devices push values over HTTP.') },
  characteristic: { http: optional(oneOrList(httpSource), 'Reads and writes with HTTP requests.') },
};

export type HttpKeys = typeof keys;
export type HttpRequestConfig = v.InferOutput<typeof httpRequest>;
export type HttpSourceConfig = v.InferOutput<typeof httpSource>;
export type WebhooksConfig = v.InferOutput<typeof webhooks>;
