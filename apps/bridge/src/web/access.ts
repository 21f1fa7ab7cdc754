// Checks a request's host, origin and token. It does no I/O.
import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { WebConfig } from '../config/schema/web.js';
import { HttpError } from './http/http-error.js';

const WRONG_TOKENS = 10;
const WINDOW_MS = 60_000;
const REMEMBERED_ADDRESSES = 1000;

interface WrongTries {
  count: number;
  readonly until: number;
}

export class Access {
  /**
   * What the sign-in link carries. It cannot be guessed, so it passes even from an address that is
   * locked out, and nobody can lock out a signed-in browser. It changes with the config's token.
   */
  readonly token: string;
  readonly #chosenToken: string | undefined;
  readonly #allowedHosts: ReadonlySet<string | undefined>;
  readonly #ownNames: ReadonlySet<string | undefined>;
  readonly #wrongTries = new Map<string, WrongTries>();

  constructor({ host, allowedHosts = [], token }: WebConfig, generatedToken: string) {
    this.token = token
      ? createHmac('sha256', generatedToken).update(token).digest('base64url')
      : generatedToken;
    this.#chosenToken = token;
    const machine = hostname();
    const ownNames = ['localhost', host, machine, `${machine.split('.')[0]}.local`];
    this.#ownNames = new Set(ownNames.map(nameOf));
    this.#allowedHosts = new Set(allowedHosts.map(nameOf));
  }

  /** Guards against DNS rebinding, which needs a host name. IP addresses are safe. */
  checkHost({ host = '' }: IncomingHttpHeaders): void {
    const name = nameOf(host);
    if (name && (isIP(name) || this.#ownNames.has(name) || this.#allowedHosts.has(name))) return;
    const message = `The bridge is not known as "${host}". Add the name to web.allowedHosts.`;
    throw new HttpError(403, 'UNKNOWN_HOST', message);
  }

  /** Browsers send these headers. A script sends neither, and passes. */
  checkOrigin({ host, origin, 'sec-fetch-site': site }: IncomingHttpHeaders): void {
    const isOwnSite = site === undefined || site === 'same-origin';
    if (isOwnSite && (origin === undefined || this.#isOwnOrigin(origin, host))) return;
    throw new HttpError(403, 'CROSS_SITE', 'Writes from another site are refused.');
  }

  checkToken({ authorization = '' }: IncomingHttpHeaders, address: string, now: number): void {
    const given = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!given) throw unauthorized('Send the token as "Authorization: Bearer TOKEN".');
    if (isSameToken(given, this.token)) return;
    const earlier = this.#wrongTries.get(address);
    const tries = earlier && earlier.until > now ? earlier : { count: 0, until: now + WINDOW_MS };
    if (tries.count >= WRONG_TOKENS) throw lockedOut(Math.ceil((tries.until - now) / 1000));
    if (this.#chosenToken && isSameToken(given, this.#chosenToken)) return;
    this.#countWrong(address, tries);
    throw unauthorized('The token is wrong.');
  }

  #countWrong(address: string, tries: WrongTries): void {
    tries.count++;
    this.#wrongTries.delete(address);
    this.#wrongTries.set(address, tries);
    const [oldest = ''] = this.#wrongTries.keys();
    if (this.#wrongTries.size > REMEMBERED_ADDRESSES) this.#wrongTries.delete(oldest);
  }

  /** A proxy may put its target in `Host`, and leave its own name in `Origin`. */
  #isOwnOrigin(origin: string, host: string | undefined): boolean {
    if (!URL.canParse(origin)) return false;
    const from = new URL(origin).host;
    return from !== '' && (from === host?.toLowerCase() || this.#allowedHosts.has(nameOf(from)));
  }
}

/** As a browser spells it, without the port, brackets or a final dot. */
function nameOf(host: string): string | undefined {
  if (isIP(host)) return host;
  if (/[@/\\?#]/.test(host) || !URL.canParse(`http://${host}`)) return undefined;
  return new URL(`http://${host}`).hostname.replace(/^\[|\]$|\.$/g, '');
}

function isSameToken(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

function unauthorized(message: string): HttpError {
  const advice = '"hap-bridge status" shows a sign-in link, which holds the right one.';
  return new HttpError(401, 'UNAUTHORIZED', `${message} ${advice}`, {
    headers: { 'www-authenticate': 'Bearer' },
  });
}

function lockedOut(seconds: number): HttpError {
  return new HttpError(429, 'RATE_LIMITED', `Too many wrong tokens. Try again in ${seconds} s.`, {
    headers: { 'retry-after': String(seconds) },
  });
}
