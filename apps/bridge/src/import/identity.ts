// The checks that every source's keys, pairings and counters get.
import { KEY_LENGTH, loadCrypto } from '@hapstack/crypto';
import { checkControllerId, type Pairing, parseDeviceId } from '@hapstack/pairing';
import { idFrom } from './parts.js';
import { cannotImport, type Fields, isFields } from './source-file.js';

const HIGHEST_CONFIG_NUMBER = 65535n;

export function bytesOfHex(data: unknown): Buffer | undefined {
  const hex = typeof data === 'string' ? data.trim() : '';
  return /^([\da-f]{2})+$/i.test(hex) ? Buffer.from(hex, 'hex') : undefined;
}

/** The seed, once it is shown to be that of the public key, which is what controllers know. */
export async function seedOf(secret: unknown, known: unknown, file: string): Promise<Uint8Array> {
  const [bytes, publicKey] = [bytesOfHex(secret), bytesOfHex(known)];
  if (!bytes || !publicKey || ![KEY_LENGTH, 2 * KEY_LENGTH].includes(bytes.length)) {
    throw cannotImport(file, 'its secret or public key is missing or damaged');
  }
  const seed = bytes.subarray(0, KEY_LENGTH);
  if (publicKey.equals((await loadCrypto()).signingKey(seed).publicKey)) return seed;
  throw cannotImport(file, 'its secret key does not belong to its public key');
}

/** `clients` has each controller's public key, under what `describe` makes sense of. */
export function pairingsOf(
  clients: unknown,
  describe: (key: string) => Omit<Pairing, 'publicKey'>,
  file: string,
): Pairing[] {
  if (!isFields(clients)) throw cannotImport(file, 'its list of paired controllers is missing');
  const pairings = new Map<string, Pairing>();
  for (const [key, hex] of Object.entries(clients)) {
    const [publicKey, controller] = [bytesOfHex(hex), describe(key)];
    if (publicKey?.length !== KEY_LENGTH || !parseOrSkip(checkControllerId, controller.id)) {
      throw cannotImport(file, "a paired controller's id or key is damaged");
    }
    pairings.set(controller.id, { ...controller, publicKey });
  }
  return [...pairings.values()];
}

/** Bit 0 is admin. Files from before there were permissions have only admins. */
export function isAdmin(permissions: unknown, file: string): boolean {
  if (permissions === undefined) return true;
  const bits = permissions === 0 || permissions === '0' ? 0 : idFrom(permissions);
  if (bits !== undefined) return BigInt(bits) % 2n === 1n;
  throw cannotImport(file, "a paired controller's permissions are not a number");
}

/** Some releases counted on past the highest. */
export function configNumberOf(data: unknown, file: string): number {
  const number = data === 0 ? 1 : idFrom(data ?? 1);
  if (!number) throw cannotImport(file, 'its configuration number is not a whole number');
  return Number(((BigInt(number) - 1n) % HIGHEST_CONFIG_NUMBER) + 1n);
}

export function isSameDevice(a: unknown, b: string): boolean {
  return parseOrSkip(parseDeviceId, a) === parseDeviceId(b);
}

export function parseOrSkip(parse: (text: string) => string, data: unknown): string | undefined {
  try {
    return typeof data === 'string' ? parse(data) : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses a file that is not the one that holds a program's keys, and says whose it is. */
export function fieldsWithKey(data: unknown, key: 'signSk' | 'private_key', file: string): Fields {
  if (data === undefined) throw cannotImport(file, 'it is empty, so its keys are lost');
  if (isFields(data) && key in data) return data;
  const has = (name: string): boolean => isFields(data) && name in data;
  const kind = has('signSk') ? 'hap-nodejs' : has('private_key') ? 'hap-python' : undefined;
  throw cannotImport(file, kind ? `it is for "import ${kind}"` : `it has no "${key}"`);
}
