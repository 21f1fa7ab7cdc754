import type * as v from 'valibot';
import { password } from './secret.js';
import { defaulted, oneOrMore, optional, section } from './shapes.js';
import { host, port } from './values.js';

export const web = section({
  port: defaulted(port, 8581, 'The TCP port of the page and the API.'),
  host: defaulted(
    host,
    '127.0.0.1',
    'The address to listen on. `0.0.0.0` opens the page to the network.',
  ),
  allowedHosts: optional(
    oneOrMore(host),
    'Further names under which the page is reached, such as that of a proxy.',
  ),
  token: optional(
    password,
    'What signs a browser or a script in. Without it, one is generated and stored.',
  ),
});

export type WebConfig = v.InferOutput<typeof web>;
