// Reads a device's push: its secret, its name and its value.
import { createHash, timingSafeEqual } from 'node:crypto';
import { unescape as unescapeUrl } from 'node:querystring';
import { Payload, parseJson } from '../../codec/payload.js';
import { isMapping, textOf } from '../../schema/scalar.js';

export interface Target {
  readonly name: string;
  readonly query: URLSearchParams;
}

export function targetOf(url: string): Target {
  const [path = '', ...query] = url.split('?');
  return { name: nameOf(unescapeUrl(path)), query: new URLSearchParams(query.join('?')) };
}

/** `/door/` is `door`, in a request and in the config. */
export function nameOf(path: string): string {
  return path.replace(/^\/|\/$/g, '');
}

/** Digests have one length, so the time taken tells nothing of the secret's either. */
export function carriesSecret(
  secret: string,
  { query }: Target,
  authorization: string | undefined,
): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  // A device sends the secret as it was typed into it, so a + in it is no space.
  const inQuery = query.get('secret');
  return [inQuery, inQuery?.replaceAll(' ', '+'), passwordOf(authorization ?? '')].some(
    (offered) => typeof offered === 'string' && timingSafeEqual(digest(offered), digest(secret)),
  );
}

function passwordOf(authorization: string): string | undefined {
  const [, scheme, token = ''] = /^(bearer|basic) +(.+)$/i.exec(authorization) ?? [];
  if (!scheme) return undefined;
  if (scheme.toLowerCase() === 'bearer') return token;
  const pair = Buffer.from(token, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}

/** The body, or else the query. Where either has fields, `value` is the bare value. */
export function payloadOf({ query }: Target, body: string, contentType = ''): Payload {
  // curl calls every body a form.
  const isForm = /urlencoded/i.test(contentType) && /^[\w.%-]+=[^=]/.test(body);
  if (body !== '' && !isForm) return payloadOfText(body.replace(/\r?\n$/, ''));
  const fields = new Map([...query, ...new URLSearchParams(body)]);
  fields.delete('secret');
  return new Payload(fields.get('value') ?? '', { fields: Object.fromEntries(fields) });
}

function payloadOfText(text: string): Payload {
  const json = parseJson(text);
  if (!isMapping(json)) return new Payload(text);
  return new Payload(textOf(json.value) ?? text, { fields: json });
}
