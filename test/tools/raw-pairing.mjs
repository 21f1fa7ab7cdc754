// The controller's side of pairing for the raw client, on `node:crypto` alone.
import crypto from 'node:crypto';

const Type = { method: 0, id: 1, salt: 2, key: 3, proof: 4, data: 5, state: 6, error: 7 };
const [signatureType, permissionsType] = [10, 11];
const N = toInteger(crypto.getDiffieHellman('modp15').getPrime());

export function newIdentity(id = crypto.randomUUID().toUpperCase()) {
  const { privateKey, publicKey } = crypto.generateKeyPairSync('ed25519');
  return { id, privateKey, publicKey: rawKey(publicKey) };
}

/** Gives the identity, with the accessory's `deviceId` and `accessoryKey` added. */
export async function pairSetup(client, setupCode, identity = newIdentity()) {
  const m2 = await exchange(client, '/pair-setup', 1, [[Type.method, [0]]]);
  const { A, K, proof } = srpProof(setupCode, m2.get(Type.salt), m2.get(Type.key));
  const m4 = await exchange(client, '/pair-setup', 3, [
    [Type.key, A],
    [Type.proof, proof],
  ]);
  if (!m4.get(Type.proof).equals(hash(A, proof, K))) throw new Error('bad accessory proof');

  const key = derive(K, 'Pair-Setup-Encrypt');
  const signed = join(derive(K, 'Pair-Setup-Controller-Sign'), identity.id, identity.publicKey);
  const offer = encodeTlv([
    [Type.id, identity.id],
    [Type.key, identity.publicKey],
    [signatureType, crypto.sign(null, signed, identity.privateKey)],
  ]);
  const m6 = await exchange(client, '/pair-setup', 5, [[Type.data, seal(key, 'PS-Msg05', offer)]]);
  const answer = new Map(decodeTlv(open(key, 'PS-Msg06', m6.get(Type.data))));
  const [deviceId, accessoryKey] = [answer.get(Type.id).toString(), answer.get(Type.key)];
  const expected = join(derive(K, 'Pair-Setup-Accessory-Sign'), deviceId, accessoryKey);
  checkSignature(accessoryKey, expected, answer.get(signatureType));
  return { ...identity, deviceId, accessoryKey };
}

/** Gives the session's keys. Checks the accessory too where the identity has its key. */
export async function pairVerify(client, { id, privateKey, deviceId, accessoryKey }) {
  const fresh = crypto.generateKeyPairSync('x25519');
  const ours = rawKey(fresh.publicKey);
  const m2 = await exchange(client, '/pair-verify', 1, [[Type.key, ours]]);
  const theirs = m2.get(Type.key);
  const publicKey = importKey('X25519', theirs);
  const secret = crypto.diffieHellman({ privateKey: fresh.privateKey, publicKey });

  const key = derive(secret, 'Pair-Verify-Encrypt');
  const answer = new Map(decodeTlv(open(key, 'PV-Msg02', m2.get(Type.data))));
  if (accessoryKey) {
    checkSignature(accessoryKey, join(theirs, deviceId, ours), answer.get(signatureType));
  }
  const offer = encodeTlv([
    [Type.id, id],
    [signatureType, crypto.sign(null, join(ours, id, theirs), privateKey)],
  ]);
  await exchange(client, '/pair-verify', 3, [[Type.data, seal(key, 'PV-Msg03', offer)]]);
  return {
    secret,
    send: hkdf(secret, 'Control-Salt', 'Control-Write-Encryption-Key'),
    receive: hkdf(secret, 'Control-Salt', 'Control-Read-Encryption-Key'),
  };
}

export async function addPairing(client, { id, publicKey }, admin) {
  await exchange(client, '/pairings', 1, [
    [Type.method, [3]],
    [Type.id, id],
    [Type.key, publicKey],
    [permissionsType, [admin ? 1 : 0]],
  ]);
}

export async function removePairing(client, { id }) {
  await exchange(client, '/pairings', 1, [
    [Type.method, [4]],
    [Type.id, id],
  ]);
}

/** Gives `{ id, admin }` for each pairing, with the id as bytes. */
export async function listPairings(client) {
  const { items } = await exchange(client, '/pairings', 1, [[Type.method, [5]]]);
  const all = (wanted) => items.filter(([type]) => type === wanted).map(([, value]) => value);
  return all(Type.id).map((id, index) => ({ id, admin: all(permissionsType)[index][0] === 1 }));
}

/** One pairing message. Rejects with `status` for an HTTP error and `tlvError` for a refusal. */
export async function exchange(client, path, state, request) {
  const message = encodeTlv([[Type.state, [state]], ...request]);
  const { status, body } = await client.request('POST', path, message);
  if (status !== 200) throw Object.assign(new Error(`${path}: HTTP ${status}`), { status });
  const items = decodeTlv(body);
  const reply = Object.assign(new Map(items), { items });
  if (reply.get(Type.state)[0] !== state + 1) throw new Error(`${path}: wrong state`);
  const tlvError = reply.get(Type.error)?.[0];
  if (tlvError) throw Object.assign(new Error(`${path}: error ${tlvError}`), { tlvError });
  return reply;
}

export function encodeTlv(items) {
  const parts = [];
  for (const [type, value] of items) {
    const bytes = Buffer.from(value);
    for (let at = 0; at === 0 || at < bytes.length; at += 255) {
      const fragment = bytes.subarray(at, at + 255);
      parts.push([type, fragment.length], fragment);
    }
  }
  return join(...parts);
}

export function decodeTlv(bytes) {
  const items = [];
  for (let at = 0; at < bytes.length; at += 2 + bytes[at + 1]) {
    const value = bytes.subarray(at + 2, at + 2 + bytes[at + 1]);
    const last = items.at(-1);
    if (last?.[0] === bytes[at]) last[1] = join(last[1], value);
    else items.push([bytes[at], value]);
  }
  return items;
}

/** `nonce` is an eight-character label or a bigint counter. */
export function seal(key, nonce, plain, aad) {
  const cipher = chacha(crypto.createCipheriv, key, nonce, aad);
  return Buffer.concat([cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function open(key, nonce, sealed, aad) {
  const cipher = chacha(crypto.createDecipheriv, key, nonce, aad).setAuthTag(sealed.subarray(-16));
  return Buffer.concat([cipher.update(sealed.subarray(0, -16)), cipher.final()]);
}

function chacha(create, key, nonce, aad) {
  const iv = Buffer.alloc(12);
  if (typeof nonce === 'string') iv.write(nonce, 4);
  else iv.writeBigUInt64LE(nonce, 4);
  const cipher = create('chacha20-poly1305', key, iv, { authTagLength: 16 });
  return aad ? cipher.setAAD(aad) : cipher;
}

function srpProof(setupCode, salt, B) {
  const k = toInteger(hash(pad(N), pad(5n)));
  const x = toInteger(hash(salt, hash(`Pair-Setup:${setupCode}`)));
  const base = (((toInteger(B) - k * power(5n, x)) % N) + N) % N;
  for (;;) {
    const a = toInteger(crypto.randomBytes(32));
    const A = pad(power(5n, a));
    const S = pad(power(base, a + toInteger(hash(A, pad(toInteger(B)))) * x));
    const K = hash(S);
    // Accessories disagree about leading zeros, so avoid them.
    if (A[0] === 0 || S[0] === 0 || K[0] === 0) continue;
    const generatorHash = hash([5]);
    const group = hash(pad(N)).map((byte, index) => byte ^ generatorHash[index]);
    return { A, K, proof: hash(group, hash('Pair-Setup'), salt, A, B, K) };
  }
}

function power(base, exponent) {
  let result = 1n;
  for (const bit of exponent.toString(2))
    result = (result * result * (bit === '1' ? base : 1n)) % N;
  return result;
}

function checkSignature(key, message, signature) {
  if (crypto.verify(null, message, importKey('Ed25519', key), signature)) return;
  throw new Error('bad accessory signature');
}

function importKey(crv, bytes) {
  const key = { kty: 'OKP', crv, x: Buffer.from(bytes).toString('base64url') };
  return crypto.createPublicKey({ key, format: 'jwk' });
}

function rawKey(key) {
  return key.export({ format: 'der', type: 'spki' }).subarray(-32);
}

function derive(secret, label) {
  return hkdf(secret, `${label}-Salt`, `${label}-Info`);
}

function hkdf(secret, salt, info) {
  return Buffer.from(crypto.hkdfSync('sha512', secret, salt, info, 32));
}

function hash(...parts) {
  return crypto
    .createHash('sha512')
    .update(join(...parts))
    .digest();
}

function join(...parts) {
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

function toInteger(bytes) {
  return BigInt(`0x${bytes.toString('hex')}`);
}

function pad(integer) {
  return Buffer.from(integer.toString(16).padStart(768, '0'), 'hex');
}
