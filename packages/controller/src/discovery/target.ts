// What people type to name a device that is not paired yet.

import { transportTraits } from '@hapstack/accessory-model/link';
import { decodeSetupPayload, setupHash } from '@hapstack/pairing';
import { quote } from '@hapstack/util';
import type { DeviceSighting } from '../connection/sightings.js';
import { ControllerError } from '../error.js';
import { isPort } from '../shape.js';

/** 0 for no match. Of two matches, the higher is the one that was meant. */
export type Rank = (sighting: DeviceSighting) => number;

/** Nothing else can match as well, so there is no need to listen on. */
export const EXACT_MATCH = 8;

/** What advertisers add to a name to keep it unique: part of the device id, a count, or both. */
const suffix = /^(?:[ _-]\(?[\da-f]{4,6}\)?)?(?: \(\d+\))?$/;

export function isSetupPayload(text: string): boolean {
  return /^\s*X-HM:/i.test(text);
}

/** Gives `undefined` for text that is not meant as HOST:PORT. */
export function parseAddress(text: string): { host: string; port: number } | undefined {
  const [, v6, other, digits] = /^(?:\[([\w:.%-]+)\]|([\w.-]+)):(\d+)$/.exec(text.trim()) ?? [];
  const host = v6 ?? other;
  if (host !== undefined && isPort(Number(digits))) return { host, port: Number(digits) };
  if (host === undefined && !/^(?:\d+\.){3}\d+$|^\[.*:.*\]$|^[\da-f:]*::/i.test(text)) {
    return undefined;
  }
  throw new ControllerError(
    'INVALID_ARGUMENT',
    `${quote(text)} needs a port from 1 to 65535, as in 192.168.1.20:51826 or [fd00::20]:51826`,
  );
}

export function rankFor(target: string): Rank {
  if (isSetupPayload(target)) return rankBySetupId(decodeSetupPayload(target).setupId);
  const name = fold(target);
  return (sighting) => {
    // A radio's address names one device, and a host may serve several.
    const { onNetwork } = transportTraits[sighting.transport];
    const [address = sighting.id] = (!onNetwork && sighting.addresses) || [];
    if ([sighting.id, address].some((one) => digitsOf(one) === digitsOf(target)))
      return EXACT_MATCH;
    const advertised = fold(sighting.name);
    if (!advertised.startsWith(name) || !suffix.test(advertised.slice(name.length))) return 0;
    return (sighting.paired ? 1 : 3) + (advertised === name ? 1 : 0);
  };
}

function rankBySetupId(setupId: string | undefined): Rank {
  if (setupId === undefined) {
    const message = 'This setup payload does not say which device it is for. Give its name or id';
    throw new ControllerError('INVALID_ARGUMENT', message);
  }
  return ({ id, setupHash: hash }) =>
    hash && Buffer.compare(hash, setupHash(setupId, id)) === 0 ? EXACT_MATCH : 0;
}

const fold = (name: string): string => name.normalize('NFKC').trim().toLowerCase();
const digitsOf = (id: string): string => id.replace(/[\s:-]/g, '').toUpperCase();
