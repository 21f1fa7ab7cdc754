// SRP with each way of treating leading zeros that is found in the field.
import { createHash } from 'node:crypto';
import { loadCrypto } from '@hapstack/crypto';
import { SRP } from 'fast-srp-hap';
import { hex, join, secret } from './wire.js';

const { power } = await loadCrypto('native');
export const N = BigInt(`0x${SRP.params.hap.N.toString(16)}`);
export const H = (...parts) =>
  createHash('sha512')
    .update(join(...parts))
    .digest();
const int = (bytes) => BigInt(`0x0${hex(bytes)}`);
export const full = (n) => Buffer.from(n.toString(16).padStart(768, '0'), 'hex');
const PAD = (bytes) => bytes;
export const MIN = (bytes) => (bytes[0] === 0 ? MIN(bytes.subarray(1)) : bytes);
const k = int(H(full(N), full(5n)));

export const DIALECTS = {
  HomeKitADK: { wireB: MIN, S: MIN, A: MIN, B: MIN, A2: PAD, K: PAD },
  'HAP-NodeJS': { wireB: PAD, S: PAD, A: PAD, B: PAD, A2: PAD, K: PAD },
  'HAP-python': { wireB: MIN, S: MIN, A: PAD, B: MIN, A2: PAD, K: MIN },
  HomeSpan: { wireB: PAD, S: PAD, A: MIN, B: MIN, A2: PAD, K: PAD },
};

const exponent = (code, salt) => int(H(salt, H('Pair-Setup:', code)));

export function proofs(form, salt, A, B, S) {
  const K = form.K(H(form.S(S)));
  const group = H(full(N)).map((byte, at) => byte ^ H([5])[at]);
  const proof1 = H(group, H('Pair-Setup'), salt, form.A(A), form.B(B), K);
  return { A, B, S, K, proof1, proof2: H(form.A2(A), proof1, K) };
}

export function srpAsController(form, code, salt, wireB, aName) {
  const [a, x, B] = [int(secret(aName)), exponent(code, salt), int(wireB)];
  const A = full(power(5n, a, N));
  const base = (((B - k * power(5n, x, N)) % N) + N) % N;
  const S = power(base, a + int(H(A, full(B))) * x, N);
  return proofs(form, salt, A, full(B), full(S));
}

export function srpAsAccessory(form, code, salt, bName) {
  const [b, v] = [int(secret(bName)), power(5n, exponent(code, salt), N)];
  const B = full((k * v + power(5n, b, N)) % N);
  const finish = (A) => {
    const S = power((int(A) * power(v, int(H(A, B)), N)) % N, b, N);
    return proofs(form, salt, A, B, full(S));
  };
  return { wireB: form.wireB(B), finish };
}
