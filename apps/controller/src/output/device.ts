import type { PairedDevice } from '@hapstack/controller';
import { hex } from '../values/bytes.js';

/** In the form that `pair` takes. Empty for a transport that has no addresses. */
export function addressOf(device: { addresses?: readonly string[]; port?: number }): string {
  const [host] = device.addresses ?? [];
  if (host === undefined || device.port === undefined) return host ?? '';
  return `${host.includes(':') ? `[${host}]` : host}:${device.port}`;
}

/** Keys are in hex, as `pairings add` and other programs' files have them. */
export function pairedJson(device: PairedDevice): object {
  return { ...device, controllerPublicKey: hex(device.controllerPublicKey) };
}
