import type * as v from 'valibot';
import { secretAs } from '../../schema/secret.js';
import { defaulted, oneOrMore, optional, Refusal, section } from '../../schema/shapes.js';
import { host, port } from '../../schema/values.js';

const token = secretAs('text', (found, { secrets }) => {
  secrets.add(found);
  if (/^[!-~]{8,1024}$/.test(found)) return found;
  return new Refusal(
    'A token needs 8 to 1,024 ASCII characters, and no spaces.',
    'Leave this key out, and one is generated.',
  );
});

export const web = section({
  port: defaulted(port, 8581, 'The TCP port of the page and the API.'),
  host: defaulted(
    host,
    '127.0.0.1',
    'The address to listen on. `0.0.0.0` opens the page to the network.',
  ),
  allowedHosts: optional(
    oneOrMore(host),
    "Names under which the page is reached, such as a proxy's, besides `localhost` and the machine's own.",
  ),
  token: optional(
    token,
    'What signs a browser or a script in, in place of the generated token. Changing it signs everyone out.',
  ),
});

export type WebConfig = v.InferOutput<typeof web>;
