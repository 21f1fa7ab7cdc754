// Signing in to an HTTP or RTSP server that has answered 401: Digest (RFC 7616, and RFC 2069's form
// without `qop`) and Basic (RFC 7617).
import { createHash, randomBytes } from 'node:crypto';

export interface SignIn {
  readonly method: string;
  /** The request's target, as its first line has it. */
  readonly uri: string;
  readonly username: string;
  readonly password: string;
  /** For the few servers that want it signed too. */
  readonly body?: string | undefined;
  /** How many requests have used this challenge, with this one. */
  readonly count?: number;
  /** Random unless given. */
  readonly clientNonce?: string;
}

type Challenges = string | readonly string[] | undefined;
type Challenge = ReadonlyMap<string, string>;

/** The strongest first. */
const HASHES = new Map([
  ['sha-512-256', 'sha512-256'],
  ['sha-256', 'sha256'],
  ['md5', 'md5'],
]);

/** One header may hold several challenges. A word without `=` starts the next, as its scheme. */
function challengesIn(headers: Challenges, scheme: string): Challenge[] {
  const all: Map<string, string>[] = [];
  const parts = /([\w-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;
  for (const [, name = '', quoted, bare] of [headers ?? []].flat().join().matchAll(parts)) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value === undefined) all.push(new Map([['', name.toLowerCase()]]));
    else all.at(-1)?.set(name.toLowerCase(), value);
  }
  return all.filter((challenge) => challenge.get('') === scheme);
}

function answer(challenge: Challenge, algorithm: string, signIn: SignIn): string {
  const {
    method,
    uri,
    body = '',
    count = 1,
    clientNonce = randomBytes(12).toString('hex'),
  } = signIn;
  // Headers are read and written as Latin-1, so all is hashed as the bytes that travel.
  const [username = '', password = '', content = ''] = [signIn.username, signIn.password, body].map(
    (text) => Buffer.from(text).toString('latin1'),
  );
  const hash = (...parts: string[]): string =>
    createHash(algorithm).update(parts.join(':'), 'latin1').digest('hex');
  const [realm = '', nonce = ''] = [challenge.get('realm'), challenge.get('nonce')];
  const offered =
    challenge
      .get('qop')
      ?.toLowerCase()
      .split(/\s*,\s*/) ?? [];
  const qop = ['auth', 'auth-int'].find((kind) => offered.includes(kind));
  const nc = count.toString(16).padStart(8, '0');
  const isSession = /-sess$/i.test(challenge.get('algorithm') ?? '');
  const hidesUser = challenge.get('userhash')?.toLowerCase() === 'true';

  const user = hash(username, realm, password);
  const secret = isSession ? hash(user, nonce, clientNonce) : user;
  const request = qop === 'auth-int' ? hash(method, uri, hash(content)) : hash(method, uri);
  const quoted = {
    username: hidesUser ? hash(username, realm) : username,
    realm,
    nonce,
    uri,
    response: hash(secret, nonce, ...(qop ? [nc, clientNonce, qop] : []), request),
    cnonce: qop || isSession ? clientNonce : undefined,
    opaque: challenge.get('opaque'),
  };
  const bare = {
    algorithm: challenge.get('algorithm'),
    qop,
    nc: qop && nc,
    userhash: hidesUser || undefined,
  };
  const fields = [
    ...Object.entries(quoted).flatMap(([name, value]) =>
      value === undefined
        ? []
        : `${name}="${value.replace(/["\\]/g, '\\$&').replace(/[\r\n]/g, '')}"`,
    ),
    ...Object.entries(bare).flatMap(([name, value]) => (value ? `${name}=${value}` : [])),
  ];
  return `Digest ${fields.join(', ')}`;
}

/**
 * The `Authorization` header, in Latin-1, for the strongest Digest challenge among these
 * `WWW-Authenticate` headers. `undefined` if there is none that can be answered.
 */
export function digestAuthorization(headers: Challenges, signIn: SignIn): string | undefined {
  const challenges = challengesIn(headers, 'digest').filter((challenge) => challenge.has('nonce'));
  for (const [name, algorithm] of HASHES) {
    const challenge = challenges.find(
      (one) => (one.get('algorithm') ?? 'md5').toLowerCase().replace(/-sess$/, '') === name,
    );
    if (challenge) return answer(challenge, algorithm, signIn);
  }
  return undefined;
}

/** Digest where the server offers it, and else Basic if it offers that. */
export function authorizationFor(headers: Challenges, signIn: SignIn): string | undefined {
  const digest = digestAuthorization(headers, signIn);
  if (digest || challengesIn(headers, 'basic').length === 0) return digest;
  return `Basic ${Buffer.from(`${signIn.username}:${signIn.password}`).toString('base64')}`;
}
