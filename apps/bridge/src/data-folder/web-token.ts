import { randomBytes } from 'node:crypto';
import type { DocumentFormat, Store } from '@hapstack/storage';

export const WEB = 'web';

export const webFormat: DocumentFormat<{ readonly token: string }> = {
  name: 'hap-bridge web',
  version: 1,
  parse(data) {
    const { token } = Object(data);
    if (typeof token !== 'string' || !/^[\w-]{43}$/.test(token))
      throw new Error('the token is not one that was generated');
    return { token };
  },
};

/** Generates it where there is none yet. */
export async function storedToken(store: Store): Promise<string> {
  const stored = await store.read(WEB, webFormat);
  if (stored) return stored.token;
  const token = randomBytes(32).toString('base64url');
  await store.write(WEB, webFormat, { token });
  return token;
}
