// The token is not a cookie, which a browser would hand to every other port of the machine too.
import { type Signal, signal } from '@preact/signals';

const KEY = 'hap-bridge token';

export const token: Signal<string | undefined> = signal(withStorage((all) => all.getItem(KEY)));
/** Why the last token was given up. */
export const signOutReason: Signal<string | undefined> = signal();

export function keepToken(next: string): void {
  withStorage((all) => all.setItem(KEY, next));
  signOutReason.value = undefined;
  token.value = next;
}

export function signOut(reason?: string): void {
  withStorage((all) => all.removeItem(KEY));
  signOutReason.value = reason;
  token.value = undefined;
}

/** Where the browser forbids storage, the token lasts as long as the tab. */
function withStorage<T>(use: (storage: Storage) => T): NonNullable<T> | undefined {
  try {
    return use(localStorage) ?? undefined;
  } catch {
    return undefined;
  }
}
