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

export interface SrpClient {
  /** A: 384 bytes, never starting with zero. */
  readonly publicKey: Uint8Array;
  readonly proof: Uint8Array;
  /** The session key K. Trust it only once `check` has passed. */
  readonly key: Uint8Array;
  /** Whether the server knew the password too. Its proof may have lost leading zeros. */
  check(proof: Uint8Array): boolean;
}

/** Answers a server's salt and public key B. Gives `undefined` for a B that is not safe to use. */
export function srpClient(
  crypto: CryptoProvider,
  credentials: SrpCredentials,
  serverPublicKey: Uint8Array,
  random: RandomSource = randomBytes,
): SrpClient | undefined {
  const B = readPublicKey(serverPublicKey);
  if (B === undefined) return undefined;
  const x = passwordExponent(credentials);
  const base = (B + N - ((multiplier() * crypto.power(GENERATOR, x, N)) % N)) % N;

  for (let draw = 0; draw < MAX_DRAWS; draw++) {
    const a = toInteger(random(SECRET_LENGTH));
    const A = crypto.power(GENERATOR, a, N);
    const publicKey = padded(A);
    const secret = padded(crypto.power(base, a + scrambler(A, B) * x, N));
    const key = sha512(secret);
    // Servers differ in how they hash a leading zero in these, so a draw that has one is not used.
    if (publicKey[0] === 0 || secret[0] === 0 || key[0] === 0) continue;

    const proof = clientProof(credentials, publicKey, serverPublicKey, key);
    const expected = serverProof(A, proof, key);
    const check = (received: Uint8Array): boolean =>
      constantTimeEqual(toBytes(toInteger(received), expected.length), expected);
    return { publicKey, proof, key, check };
  }
  return undefined;
}
