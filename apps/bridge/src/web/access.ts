// Who may ask. It does no I/O.
import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { WebConfig } from '../config/schema/web.js';
import { Refusal } from './refusal.js';

const WRONG_TOKENS = 10;
const WINDOW_MS = 60_000;
const REMEMBERED_ADDRESSES = 1000;

interface Strikes {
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
  readonly #strikes = new Map<string, Strikes>();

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

  /** Another site can point a name of its own at this machine, but not an address. */
  checkHost({ host = '' }: IncomingHttpHeaders): void {
    const name = nameOf(host);
    if (name && (isIP(name) || this.#ownNames.has(name) || this.#allowedHosts.has(name))) return;
    const message = `The bridge is not known as "${host}". Add the name to web.allowedHosts.`;
    throw new Refusal(403, 'UNKNOWN_HOST', message);
  }

  /** A browser says where a request comes from; a script says nothing. */
  checkOrigin({ host, origin, 'sec-fetch-site': site }: IncomingHttpHeaders): void {
    const isOwnSite = site === undefined || site === 'same-origin';
    if (isOwnSite && (origin === undefined || this.#isOwnOrigin(origin, host))) return;
    throw new Refusal(403, 'CROSS_SITE', 'Writes from another site are refused.');
  }

  checkToken({ authorization = '' }: IncomingHttpHeaders, address: string, now: number): void {
    const given = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!given) throw unauthorized('Send the token as "Authorization: Bearer TOKEN".');
    if (isSameToken(given, this.token)) return;
    const earlier = this.#strikes.get(address);
    const strikes = earlier && earlier.until > now ? earlier : { count: 0, until: now + WINDOW_MS };
    if (strikes.count >= WRONG_TOKENS) throw lockedOut(Math.ceil((strikes.until - now) / 1000));
    if (this.#chosenToken && isSameToken(given, this.#chosenToken)) return;
    this.#strike(address, strikes);
    throw unauthorized('The token is wrong.');
  }

  #strike(address: string, strikes: Strikes): void {
    strikes.count++;
    this.#strikes.delete(address);
    this.#strikes.set(address, strikes);
    const [oldest = ''] = this.#strikes.keys();
    if (this.#strikes.size > REMEMBERED_ADDRESSES) this.#strikes.delete(oldest);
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

function unauthorized(message: string): Refusal {
  const advice = '"hap-bridge status" shows a sign-in link, which holds the right one.';
  return new Refusal(401, 'UNAUTHORIZED', `${message} ${advice}`, {
    headers: { 'www-authenticate': 'Bearer' },
  });
}

function lockedOut(seconds: number): Refusal {
  return new Refusal(429, 'RATE_LIMITED', `Too many wrong tokens. Try again in ${seconds} s.`, {
    headers: { 'retry-after': String(seconds) },
  });
}
