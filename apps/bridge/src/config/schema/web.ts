import type * as v from 'valibot';
import { secretAs } from '../../schema/secret.js';
import {
  checked,
  defaulted,
  list,
  oneOrMore,
  optional,
  Refusal,
  required,
  section,
} from '../../schema/shapes.js';
import { choice, flag, host, label, port } from '../../schema/values.js';

const token = secretAs('text', (found, { secrets }) => {
  secrets.add(found);
  if (/^[!-~]{8,1024}$/.test(found)) return found;
  return new Refusal(
    'A token needs 8 to 1,024 ASCII characters, and no spaces.',
    'Make one with "openssl rand -hex 32". web.token may be left out, and is then generated.',
  );
});

export const limitedToken = section({
  name: required(label, 'Who or what it is for.'),
  token: required(token, 'What signs that browser or script in.'),
  access: defaulted(
    choice(['view', 'control']),
    'view',
    'Whether it only sees the accessories, or may also switch them.',
  ),
});

const settings = section({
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
  edit: optional(
    flag,
    'Lets the main token change the config, and so run programs on this machine. Off unless set.',
  ),
  tokens: optional(
    list(limitedToken),
    'Further tokens, for a wall tablet or a script. They see no config, log, backup or setup code.',
  ),
});

export const web = checked(settings, ({ token: main, tokens = [] }) => {
  const all = [main, ...tokens.map((one) => one.token)];
  if (new Set(all).size === all.length) return undefined;
  return new Refusal('The same token is given twice.', 'Give each a token of its own.');
});

export type WebConfig = v.InferOutput<typeof web>;
