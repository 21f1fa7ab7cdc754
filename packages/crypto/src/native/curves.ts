// Keys go in and out as JWK, which OpenSSL takes raw; its DER codecs are several times slower.
import {
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  type KeyObject,
  sign,
  verify,
} from 'node:crypto';
import { KEY_LENGTH, requireLength, SIGNATURE_LENGTH } from '../lengths.js';
import { isSoundPublicKey } from '../low-order.js';
import type { ExchangeKey, SigningKey, VerifyingKey } from '../provider.js';

type Curve = 'Ed25519' | 'X25519';

function importPublicKey(crv: Curve, publicKey: Uint8Array): KeyObject {
  const x = Buffer.from(publicKey).toString('base64url');
  return createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv, x } });
}

function importKeyPair(
  crv: Curve,
  secret: Uint8Array,
): { privateKey: KeyObject; publicKey: Uint8Array } {
  requireLength(`An ${crv} private key`, secret, KEY_LENGTH);
  const d = Buffer.from(secret).toString('base64url');
  // Node wants `x` to be there, but works it out from `d`.
  const privateKey = createPrivateKey({ format: 'jwk', key: { kty: 'OKP', crv, d, x: '' } });
  const { x = '' } = privateKey.export({ format: 'jwk' });
  return { privateKey, publicKey: Buffer.from(x, 'base64url') };
}

export function signingKey(seed: Uint8Array): SigningKey {
  const { privateKey, publicKey } = importKeyPair('Ed25519', seed);
  return { publicKey, sign: (message) => sign(null, message, privateKey) };
}

export function verifyingKey(publicKey: Uint8Array): VerifyingKey | undefined {
  if (!isSoundPublicKey(publicKey)) return undefined;
  const key = importPublicKey('Ed25519', publicKey);
  return {
    verify: (message, signature) =>
      signature.length === SIGNATURE_LENGTH && verify(null, message, key, signature),
  };
}

export function exchangeKey(secret: Uint8Array): ExchangeKey {
  const { privateKey, publicKey } = importKeyPair('X25519', secret);
  return {
    publicKey,
    sharedSecret(peerPublicKey) {
      if (peerPublicKey.length !== KEY_LENGTH) return undefined;
      try {
        return diffieHellman({ privateKey, publicKey: importPublicKey('X25519', peerPublicKey) });
      } catch {
        // OpenSSL refuses the all-zero secret that a point of low order gives.
        return undefined;
      }
    },
  };
}
