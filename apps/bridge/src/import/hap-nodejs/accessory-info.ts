// `AccessoryInfo.<ID>.json`: the keys and pairings of one bridge or separately published accessory.
import { createHash } from 'node:crypto';
import { parseAccessorySetupCode, parseSetupId } from '@hapstack/pairing';
import {
  configNumberOf,
  fieldsWithKey,
  isAdmin,
  pairingsOf,
  parseOrSkip,
  seedOf,
} from '../identity.js';
import type { OldIdentity } from '../old-home.js';
import { fieldsOf, textOf } from '../source-file.js';

export interface AccessoryInfo {
  readonly identity: OldIdentity;
  /** The name shows that the device id was spelled this way. */
  readonly isSpellingKnown: boolean;
  readonly name: string | undefined;
  readonly category: number | undefined;
}

/** The file lacks the device id. `spellings` are those that it may have had, the likeliest first. */
export async function parseAccessoryInfo(
  data: unknown,
  spellings: readonly [string, ...string[]],
  file: string,
): Promise<AccessoryInfo> {
  const info = fieldsWithKey(data, 'signSk', file);
  const permissions = new Map(Object.entries(fieldsOf(info.pairedClientsPermission)));
  const controller = (id: string) => ({ id, admin: isAdmin(permissions.get(id), file) });
  const name = textOf(info.displayName);
  const proven = spellings.find((spelling) => name?.endsWith(suffixOf(spelling)));
  return {
    identity: {
      deviceId: proven ?? spellings[0],
      seed: await seedOf(info.signSk, info.signPk, file),
      pairings: pairingsOf(info.pairedClients ?? {}, controller, file),
      configNumber: configNumberOf(info.configVersion, file),
      setupCode: parseOrSkip(parseAccessorySetupCode, info.pincode),
      setupId: parseOrSkip(parseSetupId, info.setupID),
    },
    isSpellingKnown: proven !== undefined,
    name: proven ? name?.slice(0, -suffixOf(proven).length) : name,
    category: typeof info.category === 'number' ? info.category : undefined,
  };
}

/** What HAP-NodeJS adds to a name by default. */
function suffixOf(deviceId: string): string {
  return ` ${createHash('sha512').update(deviceId).digest('hex').slice(0, 4).toUpperCase()}`;
}
