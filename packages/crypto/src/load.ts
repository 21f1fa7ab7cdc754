import { CryptoError } from './error.js';
import { native, nativeWorks } from './native/index.js';
import type { CryptoProvider, ProviderName } from './provider.js';

/**
 * Gives the provider named here, else the one named by `HAPSTACK_CRYPTO`, else `native` where the
 * runtime has every primitive and `portable` where it does not.
 */
export async function loadCrypto(name?: ProviderName): Promise<CryptoProvider> {
  const chosen = name ?? (process.env.HAPSTACK_CRYPTO || (nativeWorks() ? 'native' : 'portable'));
  if (chosen === 'native') return native;
  if (chosen === 'portable') return (await import('./portable/index.js')).portable;
  const setting = name ? 'The crypto provider' : 'HAPSTACK_CRYPTO';
  throw new CryptoError(
    'CRYPTO_PROVIDER',
    `${setting} must be "native" or "portable", not ${JSON.stringify(chosen)}`,
  );
}
