import { SRP, SrpClient, SrpServer } from 'fast-srp-hap';
import { describe, expect, it } from 'vitest';
import { srpClient, srpServer, srpVerifier } from '../src/index.js';
import { N } from '../src/srp/group.js';
import { bytes, native, secret } from './providers.js';

const credentials = { username: 'Pair-Setup', password: '031-45-154', salt: Buffer.alloc(16) };
const theirs = [
  SRP.params.hap,
  credentials.salt,
  Buffer.from('Pair-Setup'),
  Buffer.from('031-45-154'),
] as const;
const user = srpVerifier(native, credentials);

describe('against fast-srp-hap, with a salt of zeros', () => {
  it('serves its client', () => {
    const server = srpServer(native, user);
    const client = new SrpClient(...theirs, secret(1));
    client.setB(Buffer.from(server.publicKey));
    const proven = server.check(client.computeA(), client.computeM1());
    expect(proven.key).toEqual(client.computeK());
    expect(() => client.checkM2(Buffer.from(proven.proof))).not.toThrow();
  });

  it('satisfies its server', () => {
    const server = new SrpServer(...theirs, secret(2));
    const client = srpClient(native, credentials, server.computeB());
    server.setA(Buffer.from(client.publicKey));
    server.checkM1(Buffer.from(client.proof));
    expect(client.key).toEqual(server.computeK());
    expect(client.check(server.computeM2())).toBe(true);
    expect(client.check(client.proof)).toBe(false);
  });
});

it('refuses a wrong password', () => {
  const server = srpServer(native, user);
  const client = srpClient(native, { ...credentials, password: '03145154' }, server.publicKey);
  expect(server.check(client.publicKey, client.proof)).toBeUndefined();
});

it.each([
  ['empty', Buffer.alloc(0)],
  ['0', Buffer.alloc(384)],
  ['N', bytes(N.toString(16))],
  ['too long', Buffer.alloc(385, 1)],
])('refuses a server key that is %s', (_, publicKey) => {
  expect(srpClient(native, credentials, publicKey)).toBeUndefined();
});

it('gives up on a server key that makes the secret 0 at every draw', () => {
  // With b = 0, B is kv + 1.
  const { publicKey } = srpServer(native, user, () => Buffer.alloc(32));
  const kv = BigInt(`0x${Buffer.from(publicKey).toString('hex')}`) - 1n;
  expect(srpClient(native, credentials, bytes(kv.toString(16).padStart(768, '0')))).toBeUndefined();
});
