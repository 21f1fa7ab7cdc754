import type { Sighting } from '@hapstack/accessory-model/link';

export interface IpSighting extends Sighting {
  readonly transport: 'ip';
  /** Usable addresses, the most promising first. Link-local IPv6 ones carry their zone. */
  readonly addresses: readonly string[];
  readonly port: number;
  /** Where other registrations put the same id. Any of them, or this one, may be stale. */
  readonly alternates?: readonly { readonly addresses: readonly string[]; readonly port: number }[];
  /** Such as `lamp.local`. */
  readonly hostName: string;
  readonly model: string;
  /** Bit 0: pair-setup needs the method with hardware authentication. */
  readonly featureFlags: number;
  /** Bit 0: not paired; bit 1: Wi-Fi is not set up; bit 2: the device has a problem. */
  readonly statusFlags: number;
  readonly protocolVersion: string;
}

export type TxtFields = ReadonlyMap<string, string>;

const KEYS = ['id', 'md', 'pv', 'ci', 'sf', 'ff', 'sh', 'c#'];
const OTHER_CATEGORY = 1;

/** The entries that HAP defines, under lower-case keys. The first of a key that has a value counts. */
export function readTxt(entries: readonly (Buffer | string)[]): TxtFields {
  const fields = new Map<string, string>();
  for (const entry of entries) {
    const [rawKey = '', ...parts] = entry.toString().split('=');
    const key = rawKey.trim().toLowerCase();
    const value = parts.join('=').trim();
    if (KEYS.includes(key) && value !== '' && !fields.has(key)) fields.set(key, value);
  }
  return fields;
}

/** Only the id is indispensable. */
export function toSighting(
  instance: string,
  txt: TxtFields,
  place: Pick<IpSighting, 'addresses' | 'port' | 'hostName'>,
): IpSighting | undefined {
  const id = txt.get('id')?.toUpperCase();
  if (!id) return undefined;
  const configNumber = numberIn(txt, 'c#');
  const statusFlags = numberIn(txt, 'sf') ?? 0;
  const setupHash = Uint8Array.from(Buffer.from(txt.get('sh') ?? '', 'base64'));
  return {
    transport: 'ip',
    id,
    name: instance.replace(/\._hap\._(tcp|udp)\.local$/i, ''),
    category: numberIn(txt, 'ci') ?? OTHER_CATEGORY,
    paired: (statusFlags & 1) === 0,
    ...(configNumber !== undefined && { configNumber }),
    ...(setupHash.length === 4 && { setupHash }),
    ...place,
    model: txt.get('md') ?? '',
    featureFlags: numberIn(txt, 'ff') ?? 0,
    statusFlags,
    protocolVersion: txt.get('pv') ?? '1.0',
  };
}

function numberIn(txt: TxtFields, key: string): number | undefined {
  const text = txt.get(key) ?? '';
  return /^(\d{1,15}|0x[\da-f]{1,8})$/i.test(text) ? Number(text) : undefined;
}
