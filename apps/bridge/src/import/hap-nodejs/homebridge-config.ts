// Homebridge's `config.json`. This takes names, ports and device ids, and ../plugins.ts the blocks.
import { createHash } from 'node:crypto';
import { parseDeviceId } from '@hapstack/pairing';
import { parseOrSkip } from '../identity.js';
import { idFrom } from '../parts.js';
import { type Fields, fieldsOf, listOf, textOf } from '../source-file.js';

export interface ConfiguredBridge {
  readonly deviceId: string;
  readonly name: string | undefined;
  readonly port: number | undefined;
}

export interface HomebridgeConfig {
  /** The main bridge, then the child bridges. */
  readonly bridges: readonly ConfiguredBridge[];
  /** By UUID, of the entries under `accessories`. */
  readonly names: ReadonlyMap<string, string>;
}

/** `undefined` for another program's `config.json`. */
export function parseHomebridgeConfig(data: unknown): HomebridgeConfig | undefined {
  const config = fieldsOf(data);
  const main = bridgeOf(fieldsOf(config.bridge));
  if (main.length === 0) return undefined;
  const entries = [...listOf(config.platforms), ...listOf(config.accessories)].map(fieldsOf);
  const names = new Map<string, string>();
  for (const entry of entries) {
    const [uuid, name] = [staticUuidOf(entry), textOf(entry.name)];
    if (uuid && name) names.set(uuid, name);
  }
  return {
    bridges: [...main, ...entries.flatMap((entry) => bridgeOf(fieldsOf(entry._bridge)))],
    names,
  };
}

/** The UUID that Homebridge gives the accessory of a block under `accessories`. */
export function staticUuidOf({ accessory, name, uuid_base: base }: Fields): string | undefined {
  const key = base || name;
  return textOf(accessory) && typeof key !== 'object' ? uuidOf(`${accessory}:${key}`) : undefined;
}

function bridgeOf({ username, name, port }: Fields): ConfiguredBridge[] {
  const deviceId = parseOrSkip(parseDeviceId, username);
  const number = Number(idFrom(port));
  if (!deviceId) return [];
  return [{ deviceId, name: textOf(name), port: number <= 65535 ? number : undefined }];
}

/** As HAP-NodeJS derives a UUID from a text. The 4 is inserted, and replaces no digit. */
function uuidOf(text: string): string {
  const hex = createHash('sha1').update(text).digest('hex');
  const variant = ((Number.parseInt(hex.charAt(15), 16) & 3) | 8).toString(16);
  return hex.replace(/^(.{8})(.{4})(.{3}).(.{3})(.{12}).*/, `$1-$2-4$3-${variant}$4-$5`);
}
