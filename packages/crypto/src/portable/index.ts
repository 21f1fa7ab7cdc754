import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import BigInteger from 'fast-srp-hap/jsbn/jsbn.js';
import nacl from 'tweetnacl';
import { fromLittleEndian, toBytes } from '../integer.js';
import { KEY_LENGTH, requireKeyAndNonce, requireLength, SIGNATURE_LENGTH } from '../lengths.js';
import { isSoundPublicKey } from '../low-order.js';
import type { CryptoProvider } from '../provider.js';
import { constantTimeEqual } from '../secrets.js';

const GROUP_ORDER = 2n ** 252n + 27742317777372353535851937790883648493n;

/** RFC 8032 wants the scalar reduced. OpenSSL checks that, and tweetnacl does not. */
function isCanonical(signature: Uint8Array): boolean {
  if (signature.length !== SIGNATURE_LENGTH) return false;
  return fromLittleEndian(signature.subarray(SIGNATURE_LENGTH / 2)) < GROUP_ORDER;
}

function toBigInteger(value: bigint): BigInteger {
  return new BigInteger(toBytes(value));
}

export const portable: CryptoProvider = {
  name: 'portable',

  seal(key, nonce, plaintext, aad) {
    requireKeyAndNonce(key, nonce);
    return Buffer.from(chacha20poly1305(key, nonce, aad).encrypt(plaintext));
  },

  open(key, nonce, sealed, aad) {
    requireKeyAndNonce(key, nonce);
    try {
      return Buffer.from(chacha20poly1305(key, nonce, aad).decrypt(sealed));
    } catch {
      return undefined;
    }
  },

  signingKey(seed) {
    requireLength('An Ed25519 private key', seed, KEY_LENGTH);
    const { publicKey, secretKey } = nacl.sign.keyPair.fromSeed(seed);
    return {
      publicKey: Buffer.from(publicKey),
      sign: (message) => Buffer.from(nacl.sign.detached(message, secretKey)),
    };
  },

  verifyingKey(publicKey) {
    if (!isSoundPublicKey(publicKey)) return undefined;
    const key = Uint8Array.from(publicKey);
    return {
      verify: (message, signature) =>
        isCanonical(signature) && nacl.sign.detached.verify(message, signature, key),
    };
  },

  exchangeKey(secret) {
    requireLength('An X25519 private key', secret, KEY_LENGTH);
    const { publicKey, secretKey } = nacl.box.keyPair.fromSecretKey(secret);
    return {
      publicKey: Buffer.from(publicKey),
      sharedSecret(peerPublicKey) {
        if (peerPublicKey.length !== KEY_LENGTH) return undefined;
        const shared = Buffer.from(nacl.scalarMult(secretKey, peerPublicKey));
        return constantTimeEqual(shared, new Uint8Array(KEY_LENGTH)) ? undefined : shared;
      },
    };
  },

  // fast-srp-hap's own sessions know one of the several encodings that HomeKit peers use, so
  // only its arithmetic is taken.
  power(base, exponent, modulus) {
    const result = toBigInteger(base).modPow(toBigInteger(exponent), toBigInteger(modulus));
    return BigInt(`0x${result.toString(16)}`);
  },
};
