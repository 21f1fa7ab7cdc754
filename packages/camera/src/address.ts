// What a user's text for a source means, how to sign in there, and what must stay out of logs.
import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { unescape as unescapeQuery } from 'node:querystring';
import type { ConnectionOptions } from 'node:tls';
import { authorizationFor, maskSecrets, printable, secretsInUrl } from '@hapstack/util';
import { CameraError } from './error.js';

const SCHEMES = ['rtsp', 'rtsps', 'rtmp', 'rtmps', 'http', 'https', 'srt', 'tcp', 'udp'];

export interface Address {
  readonly kind: 'pattern' | 'rtsp' | 'http' | 'network' | 'device' | 'file';
  /** Begins with a protocol or a slash, so ffmpeg takes it for no option and no other protocol. */
  readonly location: string;
}

export function parseAddress(text: string): Address {
  if (typeof text !== 'string' || text === '' || /\p{Cc}/u.test(text))
    throw new CameraError('INVALID_ARGUMENT', 'a source is one line of text');
  if (text === 'test-pattern') return { kind: 'pattern', location: text };
  const scheme = /^(\w{2,}):\/\//.exec(text)?.[1]?.toLowerCase();
  if (scheme === undefined) {
    const path = resolve(text);
    const isDevice = path.startsWith('/dev/') && !path.startsWith('/dev/shm/');
    return isDevice
      ? { kind: 'device', location: path }
      : { kind: 'file', location: `file:${path}` };
  }
  if (!SCHEMES.includes(scheme))
    throw new CameraError('INVALID_ARGUMENT', `a source's URL is one of ${SCHEMES.join(', ')}`);
  const kind = (['rtsp', 'http'] as const).find((name) => scheme.startsWith(name)) ?? 'network';
  return { kind, location: scheme + text.slice(scheme.length).replaceAll(' ', '%20') };
}

/** Hides the passwords and tokens of these addresses, inside a URL or not, and those of any URL. */
export function maskerFor(addresses: readonly Address[]): (text: string) => string {
  const secrets = addresses.flatMap(({ location }) => secretsInUrl(location));
  return (text) => printable(maskSecrets(text, secrets), ' ');
}

export function withoutLogin(url: URL): string {
  return Object.assign(new URL(url), { username: '', password: '' }).href;
}

/** The answer to a 401, with the URL's login. `count` numbers the requests that use one challenge. */
export function authorization(
  url: URL,
  challenges: readonly string[],
  request: { readonly method: string; readonly uri: string; readonly count: number },
): string | undefined {
  if (!url.username && !url.password) return undefined;
  const [username, password] = [unescapeQuery(url.username), unescapeQuery(url.password)];
  return authorizationFor(challenges, { ...request, username, password });
}

/** How far to trust the certificate of a camera that uses TLS. */
export interface Trust {
  readonly ca?: string;
  readonly verify?: boolean;
}

export const verifies = ({ ca, verify }: Trust): boolean => verify ?? ca !== undefined;

export async function tlsOptions(trust: Trust): Promise<ConnectionOptions> {
  if (!verifies(trust)) return { rejectUnauthorized: false };
  if (trust.ca === undefined) return {};
  const ca = await readFile(trust.ca);
  const { checkServerIdentity } = await import('node:tls');
  return {
    ca,
    // A camera's own certificate seldom names its address, and is proof enough by itself.
    checkServerIdentity: (host, certificate) =>
      certificate.raw.equals(new X509Certificate(ca).raw)
        ? undefined
        : checkServerIdentity(host, certificate),
  };
}
