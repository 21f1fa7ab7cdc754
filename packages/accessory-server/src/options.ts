import { type Logger, type TransportName, transportNames } from '@hapstack/accessory-model/link';
import { parseAccessorySetupCode, parseDeviceId, parseSetupId } from '@hapstack/pairing';
import type { Store } from '@hapstack/storage';
import { ServerError } from './error.js';

export interface ServeOptions {
  /** The folder for the identity, pairings, ids and stored values. Give this or `store`. */
  readonly dataDir?: string;
  readonly store?: Store;
  /** Eight digits, in any grouping. By default the stored one, which at first is random. */
  readonly setupCode?: string;
  /** The four characters that end the setup URI. By default the stored ones. */
  readonly setupId?: string;
  /** `['ip']` by default. Only IP carries a bridge. Bluetooth needs the package @stoprocent/bleno. */
  readonly transports?: readonly TransportName[];
  /** Such as `0E:11:22:33:44:55`. By default the stored one. It cannot change while paired. */
  readonly deviceId?: string;
  /** By default, or with 0, a free one, and the same one again while it stays free. */
  readonly port?: number;
  /** The address to listen on. By default all of them, IPv4 and IPv6. */
  readonly address?: string;
  /** Interface names or addresses to advertise on, or `false` for none. */
  readonly advertise?: readonly string[] | false;
  /** `avahi` leaves mDNS to the system's avahi-daemon. `builtin` by default. */
  readonly advertiser?: 'builtin' | 'avahi';
  /** Chooses the icon shown during pairing. By default the accessory's own. */
  readonly category?: number;
  /** Milliseconds that an `onGet` handler may take: 3000 by default. */
  readonly readTimeout?: number;
  /** Milliseconds that an `onSet` handler may take: 8000 by default. */
  readonly writeTimeout?: number;
  /** Milliseconds between batches of events on a busy IP connection: 1000 by default. */
  readonly eventInterval?: number;
  readonly logger?: Logger;
}

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const MAX_DELAY = 2 ** 31 - 1;
const TEXT: Rule = ['text', isText];

const RULES: Record<keyof ServeOptions, Rule> = {
  dataDir: ['the path of a folder', isText],
  store: ['a store from @hapstack/storage', hasMethods('read', 'write', 'lock')],
  setupCode: TEXT,
  setupId: TEXT,
  deviceId: TEXT,
  transports: [
    `a list of one or more of ${transportNames.map((name) => `"${name}"`).join(', ')}`,
    (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((one) => transportNames.includes(one)),
  ],
  port: wholeNumber(0, 65535),
  address: TEXT,
  advertise: [
    'false, or a list of interface names and addresses',
    (value) => value === false || (Array.isArray(value) && value.every(isText)),
  ],
  advertiser: ['"builtin" or "avahi"', (value) => value === 'builtin' || value === 'avahi'],
  category: wholeNumber(1, 255),
  readTimeout: wholeNumber(1, MAX_DELAY),
  writeTimeout: wholeNumber(1, MAX_DELAY),
  eventInterval: wholeNumber(0, MAX_DELAY),
  logger: ['an object like console', hasMethods('debug', 'info', 'warn', 'error')],
};

/** Gives the options with the setup code and the ids in their usual form. */
export function checkOptions(options: ServeOptions | undefined): ServeOptions {
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES).join(', ');
      throw invalid(`There is no option ${JSON.stringify(name)}. The options are ${known}`);
    }
    const [expected, holds] = RULES[name as keyof ServeOptions];
    if (value !== undefined && !holds(value)) throw invalid(`${name} must be ${expected}`);
  }
  if (!options || (options.dataDir === undefined) === (options.store === undefined)) {
    throw invalid('Give either dataDir or store: pairings must be kept somewhere');
  }
  const { setupCode, setupId, deviceId } = options;
  return {
    ...options,
    setupCode: setupCode && parseAccessorySetupCode(setupCode),
    setupId: setupId && parseSetupId(setupId),
    deviceId: deviceId && parseDeviceId(deviceId),
  };
}

function invalid(message: string): ServerError {
  return new ServerError('INVALID_OPTION', message);
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}

function wholeNumber(low: number, high: number): Rule {
  return [
    `a whole number from ${low} to ${high}`,
    (value) => Number.isInteger(value) && Number(value) >= low && Number(value) <= high,
  ];
}

function hasMethods(...names: string[]): Rule[1] {
  return (value) => names.every((name) => typeof Object(value)[name] === 'function');
}
