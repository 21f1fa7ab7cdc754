import { NONCE_LENGTH, requireLength } from './lengths.js';

const PREFIX_LENGTH = 4;

/** The nonce of a pairing message, from its 8-character label such as `PS-Msg05`. */
export function labelNonce(label: string): Uint8Array {
  const bytes = Buffer.from(label);
  requireLength('A nonce label', bytes, NONCE_LENGTH - PREFIX_LENGTH);
  return Buffer.concat([Buffer.alloc(PREFIX_LENGTH), bytes]);
}

/** The nonce of a frame, fragment or broadcast, from its uint64 counter. */
export function counterNonce(counter: number | bigint): Uint8Array {
  const nonce = Buffer.alloc(NONCE_LENGTH);
  nonce.writeBigUInt64LE(BigInt(counter), PREFIX_LENGTH);
  return nonce;
}

/** Steps a counter nonce in place. */
export function advanceNonce(nonce: Uint8Array): void {
  for (let index = PREFIX_LENGTH; index < NONCE_LENGTH; index++) {
    nonce[index] = (nonce[index] ?? 0) + 1;
    if (nonce[index] !== 0) return;
  }
}
