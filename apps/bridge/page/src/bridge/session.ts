import { type Signal, signal } from '@preact/signals';
import type { Power } from './shapes.js';
import { type Stored, stored } from './stored.js';

/** It is not a cookie, which a browser would send to every other port of the machine too. */
export const token: Stored = stored('hap-bridge token');
export const powers: Signal<readonly Power[]> = signal([]);
/** Why the last token was given up. */
export const signOutReason: Signal<string | undefined> = signal();

export function may(power: Power): boolean {
  return powers.value.includes(power);
}

export function keepToken(next: string): void {
  signOutReason.value = undefined;
  token.set(next);
}

export function signOut(reason?: string): void {
  signOutReason.value = reason;
  token.set(undefined);
}

/** From a token, a sign-in link, or any text around such a link. */
export function tokenIn(pasted: string): string {
  const inLink = /#token=(\S+)/.exec(pasted)?.[1];
  // A generated token has 43 characters. Punctuation after it belongs to the sentence.
  return inLink?.replace(/^([\w-]{43})[^\w-]+$/, '$1') ?? pasted.trim();
}
