// Homebridge's `config.json`. Only names, ports and device ids are taken, never a plugin's settings.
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
  readonly plugins: readonly string[];
}

/** `undefined` for another program's `config.json`. */
export function parseHomebridgeConfig(data: unknown): HomebridgeConfig | undefined {
  const config = fieldsOf(data);
  const main = bridgeOf(fieldsOf(config.bridge));
  if (main.length === 0) return undefined;
  const entries = [...listOf(config.platforms), ...listOf(config.accessories)].map(fieldsOf);
  const names = new Map<string, string>();
  for (const entry of entries) {
    const [kind, name, base] = [entry.accessory, entry.name, entry.uuid_base].map(textOf);
    if (kind && name) names.set(uuidOf(`${kind}:${base ?? name}`), name);
  }
  const plugins = entries.flatMap((entry) => textOf(entry.platform ?? entry.accessory) ?? []);
  return {
    bridges: [...main, ...entries.flatMap((entry) => bridgeOf(fieldsOf(entry._bridge)))],
    names,
    // That one is Homebridge's own web page.
    plugins: [...new Set(plugins)].filter((plugin) => plugin !== 'config'),
  };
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
