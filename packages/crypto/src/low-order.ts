import { fromLittleEndian } from './integer.js';
import { KEY_LENGTH } from './lengths.js';

const FIELD = 2n ** 255n - 19n;
const ORDER_EIGHT_Y = 0x05fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826n;
/** The y coordinates of the eight points of order 1, 2, 4 and 8. */
const LOW_ORDER_Y = [1n, FIELD - 1n, 0n, ORDER_EIGHT_Y, FIELD - ORDER_EIGHT_Y];

/**
 * Whether this can stand as a long-term Ed25519 public key. Anyone can sign for a point of low
 * order, and neither OpenSSL nor tweetnacl refuses one.
 */
export function isSoundPublicKey(publicKey: Uint8Array): boolean {
  if (publicKey.length !== KEY_LENGTH) return false;
  const y = BigInt.asUintN(255, fromLittleEndian(publicKey));
  return y < FIELD && !LOW_ORDER_Y.includes(y);
}
