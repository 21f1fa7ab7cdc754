// The built bridge's web page and API.
import { expect } from 'vitest';
import { eventually } from './bridge.js';

/** Waits for the bridge's latest sign-in link, the `number`th that it has shown. */
export async function webOf(bridge, number = 1) {
  const links = () => [...bridge.stdout.matchAll(/(http:\S+)#token=(\S+)\n/g)];
  await eventually(() => expect(links()).toHaveLength(number));
  const [link, url, token] = links().at(-1);
  const api = (path, options = {}) =>
    fetch(url + path, { headers: { authorization: `Bearer ${token}` }, ...options });
  return { link: link.trim(), url, token, api };
}
