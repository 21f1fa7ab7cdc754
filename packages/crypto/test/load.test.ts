import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { loadCrypto } from '../src/index.js';

beforeEach(() => {
  vi.stubEnv('HAPSTACK_CRYPTO', '');
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

it('gives the native provider by default', async () => {
  expect((await loadCrypto()).name).toBe('native');
});

it('follows HAPSTACK_CRYPTO, unless a provider is named', async () => {
  vi.stubEnv('HAPSTACK_CRYPTO', 'portable');
  expect((await loadCrypto()).name).toBe('portable');
  expect((await loadCrypto('native')).name).toBe('native');
});

it('names a misspelt setting', async () => {
  vi.stubEnv('HAPSTACK_CRYPTO', 'protable');
  await expect(loadCrypto()).rejects.toMatchObject({
    code: 'CRYPTO_PROVIDER',
    message: 'HAPSTACK_CRYPTO must be "native" or "portable", not "protable"',
  });
});

it.each(['createCipheriv', 'createPrivateKey', 'createPublicKey'] as const)(
  'falls back where %s does not work',
  async (name) => {
    vi.spyOn(crypto, name).mockImplementation(() => {
      throw new Error('Unknown algorithm');
    });
    syncBuiltinESMExports();
    // The module remembers what it found.
    vi.resetModules();
    const fresh = await import('../src/index.js');
    expect((await fresh.loadCrypto()).name).toBe('portable');
  },
);
