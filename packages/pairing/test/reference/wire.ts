// The wire format once more, in literal numbers and on bare node:crypto, so that the tests do not
// share a mistake with the source.
import * as crypto from 'node:crypto';

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
export const hex = (bytes) => Buffer.from(bytes).toString('hex');
/** A fixed 32-byte secret for each name. */
export const secret = (name) => crypto.createHash('sha256').update(String(name)).digest();

export function tlv(...records: [number, number | string | Uint8Array][]) {
  const parts = [];
  for (const [type, given] of records) {
    const value = join(typeof given === 'number' ? [given] : given);
    for (let at = 0; at === 0 || at < value.length; at += 255) {
      const fragment = value.subarray(at, at + 255);
      parts.push([type, fragment.length], fragment);
    }
  }
  return join(...parts);
}

export function fields(bytes: Uint8Array) {
  const found: Record<number, Buffer> = {};
  for (let at = 0; at < bytes.length; at += 2 + bytes[at + 1]) {
    found[bytes[at]] = join(found[bytes[at]] ?? [], bytes.subarray(at + 2, at + 2 + bytes[at + 1]));
  }
  return found;
}

export const derive = (key, salt, info, length = 32) =>
  Buffer.from(crypto.hkdfSync('sha512', key, salt, info, length));

const cipherOf = (key, label) =>
  ['chacha20-poly1305', key, join([0, 0, 0, 0], label), { authTagLength: 16 }] as const;

export function seal(key, label, plaintext) {
  const cipher = crypto.createCipheriv(...cipherOf(key, label));
  return join(cipher.update(plaintext), cipher.final(), cipher.getAuthTag());
}

export function open(key, label, sealed) {
  const decipher = crypto.createDecipheriv(...cipherOf(key, label));
  decipher.setAuthTag(sealed.subarray(-16));
  return join(decipher.update(sealed.subarray(0, -16)), decipher.final());
}

const ED25519 = '70';
const X25519 = '6e';
const der = (prefix, raw) => ({
  format: 'der' as const,
  key: join(Buffer.from(prefix, 'hex'), raw),
});
const importPublic = (curve, raw) =>
  crypto.createPublicKey({ ...der(`302a300506032b65${curve}032100`, raw), type: 'spki' });

function keyPair(curve, seed) {
  const pkcs8 = der(`302e020100300506032b65${curve}04220420`, seed);
  const privateKey = crypto.createPrivateKey({ ...pkcs8, type: 'pkcs8' });
  const spki = crypto.createPublicKey(privateKey).export({ format: 'der', type: 'spki' });
  return { privateKey, publicKey: spki.subarray(-32) };
}

export function party(id, seed = secret(id)) {
  const { privateKey, publicKey } = keyPair(ED25519, seed);
  return { id, seed, publicKey, sign: (message) => crypto.sign(null, message, privateKey) };
}

export const isSigned = (publicKey, message, signature) =>
  crypto.verify(null, message, importPublic(ED25519, publicKey), signature);

export function ephemeral() {
  const { privateKey, publicKey } = keyPair(X25519, crypto.randomBytes(32));
  const agree = (peer) =>
    crypto.diffieHellman({ privateKey, publicKey: importPublic(X25519, peer) });
  return { publicKey, agree };
}

/** The neutral point as a key, with the signature that holds for it on every message. */
export const nobody = (id) => ({
  id,
  publicKey: join([1], Buffer.alloc(31)),
  sign: () => join([1], Buffer.alloc(63)),
});

export const controlKeys = (Z) => ({
  read: derive(Z, 'Control-Salt', 'Control-Read-Encryption-Key'),
  write: derive(Z, 'Control-Salt', 'Control-Write-Encryption-Key'),
});
export const setupKey = (K) => derive(K, 'Pair-Setup-Encrypt-Salt', 'Pair-Setup-Encrypt-Info');
export const verifyKey = (Z) => derive(Z, 'Pair-Verify-Encrypt-Salt', 'Pair-Verify-Encrypt-Info');
export const signPrefix = (K, role) =>
  derive(K, `Pair-Setup-${role}-Sign-Salt`, `Pair-Setup-${role}-Sign-Info`);
export const firstSessionId = (Z) =>
  derive(Z, 'Pair-Verify-ResumeSessionID-Salt', 'Pair-Verify-ResumeSessionID-Info', 8);
export const resumeKey = (Z, C, id, name) => derive(Z, join(C, id), `Pair-Resume-${name}-Info`);

/** M5 or M6 of pair-setup. */
export function introduction(state, K, who) {
  const prefix = signPrefix(K, state === 5 ? 'Controller' : 'Accessory');
  const signature = who.sign(join(prefix, who.id, who.publicKey));
  const inner = tlv([1, who.id], [3, who.publicKey], [10, signature]);
  return tlv([6, state], [5, seal(setupKey(K), `PS-Msg0${state}`, inner)]);
}
