// Checks a request's host, origin and token. It does no I/O.
import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { WebConfig } from '../config/schema/web.js';
import type { Power, Session } from './home/shapes.js';
import { HttpError } from './http/http-error.js';

const WRONG_TOKENS = 10;
const WINDOW_MS = 60_000;
const REMEMBERED_ADDRESSES = 1000;

interface WrongTries {
  count: number;
  readonly until: number;
}

const LIMITED_POWERS = { view: ['view'], control: ['view', 'control'] } as const;

/** A token of the config, or the generated one, with what it may do. */
interface Grant extends Session {
  /** As the config has it. It may be weak, so wrong tries at it are limited. */
  readonly chosenToken: string | undefined;
}

export class Access {
  /** What the sign-in link carries. It changes with the config's token. */
  readonly token: string;
  readonly #grants: readonly Grant[];
  readonly #allowedHosts: ReadonlySet<string | undefined>;
  readonly #ownNames: ReadonlySet<string | undefined>;
  readonly #wrongTries = new Map<string, WrongTries>();

  constructor(config: WebConfig, generatedToken: string) {
    const { host, allowedHosts = [], token, edit, tokens = [] } = config;
    const grant = (chosenToken: string | undefined, powers: readonly Power[]): Grant => ({
      chosenToken,
      powers,
      token: chosenToken
        ? createHmac('sha256', generatedToken).update(chosenToken).digest('base64url')
        : generatedToken,
    });
    const main = grant(token, ['view', 'control', 'admin', ...(edit ? ['edit' as const] : [])]);
    this.token = main.token;
    this.#grants = [main, ...tokens.map((one) => grant(one.token, LIMITED_POWERS[one.access]))];
    const machine = hostname();
    const ownNames = ['localhost', host, machine, `${machine.split('.')[0]}.local`];
    this.#ownNames = new Set(ownNames.map(nameOf));
    this.#allowedHosts = new Set(allowedHosts.map(nameOf));
  }

  /** The tokens that signed-in browsers hold. */
  get linkTokens(): string[] {
    return this.#grants.map(({ token }) => token);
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

  /** A link's token passes even from an address that is locked out, so nobody can lock out a browser. */
  checkToken({ authorization = '' }: IncomingHttpHeaders, address: string, now: number): Session {
    const given = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!given) throw unauthorized('Send the token as "Authorization: Bearer TOKEN".');
    const linked = this.#sessionOf(given, 'token');
    if (linked) return linked;
    const earlier = this.#wrongTries.get(address);
    const tries = earlier && earlier.until > now ? earlier : { count: 0, until: now + WINDOW_MS };
    if (tries.count >= WRONG_TOKENS) throw lockedOut(Math.ceil((tries.until - now) / 1000));
    const chosen = this.#sessionOf(given, 'chosenToken');
    if (chosen) return chosen;
    this.#countWrong(address, tries);
    throw unauthorized('The token is wrong.');
  }

  #sessionOf(given: string, form: 'token' | 'chosenToken'): Session | undefined {
    const grant = this.#grants.find((one) => one[form] && isSameToken(given, one[form]));
    return grant && { token: grant.token, powers: grant.powers };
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

export function checkPower({ powers }: Session, needed: Power): void {
  if (powers.includes(needed)) return;
  if (powers.includes('admin')) {
    const message =
      'Editing is turned off. To turn it on, put "edit: true" under "web" in the config.';
    throw new HttpError(403, 'EDITING_OFF', message);
  }
  const may = powers.includes('control') ? 'view and control' : 'view';
  throw new HttpError(403, 'NOT_ALLOWED', `This token may only ${may} accessories.`);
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
