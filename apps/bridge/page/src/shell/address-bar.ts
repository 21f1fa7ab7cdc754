import { type Signal, signal } from '@preact/signals';
import { signIn } from '../bridge/api.js';

/** What follows `#/`. */
export const viewPath: Signal<string> = signal('');
export const isSigningIn: Signal<boolean> = signal(false);

export function followAddressBar(): void {
  addEventListener('hashchange', readAddressBar);
  void readAddressBar();
}

async function readAddressBar(): Promise<void> {
  const token = /^#token=(.*)/.exec(location.hash)?.[1];
  if (token !== undefined) history.replaceState(null, '', location.pathname);
  viewPath.value = location.hash.slice(2);
  scrollTo(0, 0);
  if (token === undefined) return;
  isSigningIn.value = true;
  await signIn(token);
  isSigningIn.value = false;
}
