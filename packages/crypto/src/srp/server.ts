import { CryptoError } from '../error.js';
import { sha512 } from '../hash.js';
import { toBytes, toInteger } from '../integer.js';
import type { CryptoProvider } from '../provider.js';
import { constantTimeEqual, type RandomSource, randomBytes } from '../secrets.js';
import {
  clientProof,
  GENERATOR,
  MAX_DRAWS,
  multiplier,
  N,
  padded,
  passwordExponent,
  readPublicKey,
  SECRET_LENGTH,
  type SrpCredentials,
  scrambler,
  serverProof,
} from './group.js';

/** What a server keeps in place of the password. */
export interface SrpVerifier {
  readonly username: string;
  readonly salt: Uint8Array;
  readonly verifier: Uint8Array;
}

export interface SrpServer {
  /** B: 384 bytes, never starting with zero. */
  readonly publicKey: Uint8Array;
  /** Gives the session key K and the server's proof, if the client knew the password. */
  check(
    clientPublicKey: Uint8Array,
    proof: Uint8Array,
  ): { readonly key: Uint8Array; readonly proof: Uint8Array } | undefined;
}

export function srpVerifier(crypto: CryptoProvider, credentials: SrpCredentials): SrpVerifier {
  const verifier = padded(crypto.power(GENERATOR, passwordExponent(credentials), N));
  return { username: credentials.username, salt: credentials.salt, verifier };
}

/** Starts one attempt. Use it for a single `check`. */
export function srpServer(
  crypto: CryptoProvider,
  user: SrpVerifier,
  random: RandomSource = randomBytes,
): SrpServer {
  const v = toInteger(user.verifier);
  const { b, B } = drawKeyPair(crypto, v, random);
  const publicKey = padded(B);
  return {
    publicKey,
    check(clientPublicKey, proof) {
      const A = readPublicKey(clientPublicKey);
      if (A === undefined) return undefined;
      const S = crypto.power((A * crypto.power(v, scrambler(A, B), N)) % N, b, N);
      const key = encodings(S)
        .map((secret) => sha512(secret))
        .find((K) =>
          encodings(A).some((a) => constantTimeEqual(clientProof(user, a, publicKey, K), proof)),
        );
      return key && { key, proof: serverProof(A, proof, key) };
    },
  };
}

/** Apple hashes A and S without their leading zeros, and most others at full width. */
function encodings(value: bigint): Uint8Array[] {
  return [toBytes(value), padded(value)];
}

/** Clients disagree on how to hash a B that starts with zero, so none is ever sent. */
function drawKeyPair(
  crypto: CryptoProvider,
  v: bigint,
  random: RandomSource,
): { b: bigint; B: bigint } {
  for (let draw = 0; draw < MAX_DRAWS; draw++) {
    const b = toInteger(random(SECRET_LENGTH));
    const B = (multiplier() * v + crypto.power(GENERATOR, b, N)) % N;
    if (padded(B)[0] !== 0) return { b, B };
  }
  throw new CryptoError('CRYPTO_RANDOM', 'The random source keeps giving unusable SRP secrets');
}
