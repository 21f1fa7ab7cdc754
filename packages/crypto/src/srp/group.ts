// SRP-6a with SHA-512 and the 3072-bit group of RFC 5054: the values that both ends compute.
import { sha512 } from '../hash.js';
import { toBytes, toInteger } from '../integer.js';

export const N: bigint = BigInt(
  '0x' +
    'ffffffffffffffffc90fdaa22168c234c4c6628b80dc1cd129024e088a67cc74020bbea63b139b22514a0879' +
    '8e3404ddef9519b3cd3a431b302b0a6df25f14374fe1356d6d51c245e485b576625e7ec6f44c42e9a637ed6b' +
    '0bff5cb6f406b7edee386bfb5a899fa5ae9f24117c4b1fe649286651ece45b3dc2007cb8a163bf0598da4836' +
    '1c55d39a69163fa8fd24cf5f83655d23dca3ad961c62f356208552bb9ed529077096966d670c354e4abc9804' +
    'f1746c08ca18217c32905e462e36ce3be39e772c180e86039b2783a2ec07a28fb5c55df06f4c52c9de2bcbf6' +
    '955817183995497cea956ae515d2261898fa051015728e5a8aaac42dad33170d04507a33a85521abdf1cba64' +
    'ecfb850458dbef0a8aea71575d060c7db3970f85a6e1e4c7abf5ae8cdb0933d71e8c94e04a25619dcee3d226' +
    '1ad2ee6bf12ffa06d98a0864d87602733ec86a64521f2b18177b200cbbe117577a615d6c770988c0bad946e2' +
    '08e24fa074e5ab3143db5bfce0fd108e4b82d120a93ad2caffffffffffffffff',
);
export const GENERATOR = 5n;
export const NUMBER_LENGTH = 384;
export const SECRET_LENGTH = 32;
/** About one secret in 85 must be drawn again, so only a broken random source reaches this. */
export const MAX_DRAWS = 16;

export interface SrpCredentials {
  readonly username: string;
  readonly password: string;
  /** Hashed with any leading zeros. */
  readonly salt: Uint8Array;
}

export function padded(value: bigint): Uint8Array {
  return toBytes(value, NUMBER_LENGTH);
}

/** A peer's A or B. It may be short of full width, but not longer, and not 0 modulo N. */
export function readPublicKey(bytes: Uint8Array): bigint | undefined {
  if (bytes.length > NUMBER_LENGTH) return undefined;
  const value = toInteger(bytes);
  return value % N === 0n ? undefined : value;
}

/** The multiplier k. */
export function multiplier(): bigint {
  return toInteger(sha512(padded(N), padded(GENERATOR)));
}

/** The exponent x. */
export function passwordExponent({ username, password, salt }: SrpCredentials): bigint {
  return toInteger(sha512(salt, sha512(username, ':', password)));
}

/** The scrambler u. */
export function scrambler(A: bigint, B: bigint): bigint {
  return toInteger(sha512(padded(A), padded(B)));
}

/** A and B are bytes here, because peers differ on whether they keep leading zeros. */
export function clientProof(
  { username, salt }: Omit<SrpCredentials, 'password'>,
  A: Uint8Array,
  B: Uint8Array,
  key: Uint8Array,
): Uint8Array {
  const hashOfGenerator = sha512(toBytes(GENERATOR));
  const group = sha512(padded(N)).map((byte, index) => byte ^ (hashOfGenerator[index] ?? 0));
  return sha512(group, sha512(username), salt, A, B, key);
}

export function serverProof(A: bigint, proof: Uint8Array, key: Uint8Array): Uint8Array {
  return sha512(padded(A), proof, key);
}
