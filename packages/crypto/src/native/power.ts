// OpenSSL's constant-time modular power, reached by importing a Diffie-Hellman private key whose
// generator is the base: its public key is the power. `createDiffieHellman` would do as well, but
// on Node 24 it first spends over a second testing the modulus for primality.
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { toBytes, toInteger } from '../integer.js';

const INTEGER = 0x02;
const OCTET_STRING = 0x04;
const SEQUENCE = 0x30;
const LONG_FORM = 0x80;
/** The object identifier 1.2.840.113549.1.3.1, with its header. */
const DH_KEY_AGREEMENT = Buffer.from('06092a864886f70d010301', 'hex');

export function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  const group = element(SEQUENCE, integer(modulus), integer(base % modulus));
  const algorithm = element(SEQUENCE, DH_KEY_AGREEMENT, group);
  const key = element(SEQUENCE, integer(0n), algorithm, element(OCTET_STRING, integer(exponent)));
  const privateKey = createPrivateKey({ key, format: 'der', type: 'pkcs8' });
  return readPublicValue(createPublicKey(privateKey).export({ format: 'der', type: 'spki' }));
}

function element(tag: number, ...parts: readonly Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const length = toBytes(BigInt(content.length));
  const header = content.length < LONG_FORM ? [tag] : [tag, LONG_FORM | length.length];
  return Buffer.concat([Uint8Array.from(header), length, content]);
}

function integer(value: bigint): Buffer {
  const bytes = toBytes(value);
  const wouldReadAsNegative = bytes.readInt8(0) < 0;
  return element(INTEGER, Buffer.alloc(wouldReadAsNegative ? 1 : 0), bytes);
}

/** The layout is SEQUENCE { algorithm, BIT STRING { count of unused bits, INTEGER } }. */
function readPublicValue(spki: Buffer): bigint {
  const afterAlgorithm = split(split(spki).content).rest;
  return toInteger(split(split(afterAlgorithm).content.subarray(1)).content);
}

function split(der: Buffer): { content: Buffer; rest: Buffer } {
  const first = der.readUInt8(1);
  const extra = first < LONG_FORM ? 0 : first - LONG_FORM;
  const start = 2 + extra;
  const end = start + (extra === 0 ? first : der.readUIntBE(2, extra));
  return { content: der.subarray(start, end), rest: der.subarray(end) };
}
