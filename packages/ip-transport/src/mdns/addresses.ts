import { MAX_ADDRESSES_PER_DEVICE } from '../limits.js';
import { addressKind } from './interfaces.js';

const UNSPECIFIED_OR_MULTICAST = /^(0\.|2(2[4-9]|[3-5]\d)\.)\d+\.\d+\.\d+$|^[0:]*$|^ff..:/i;
const RANKS = { ipv4: 0, 'unique-local': 1, global: 1, 'link-local': 2 };

/** The addresses and host names that could lead to a device, the most promising first. */
export function usableAddresses(addresses: Iterable<string>): string[] {
  return [...new Set(addresses)]
    .filter((address) => !UNSPECIFIED_OR_MULTICAST.test(address))
    .filter((address) => addressKind(address) !== 'link-local' || address.includes('%'))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_ADDRESSES_PER_DEVICE);
}

export function isLoopback(address: string): boolean {
  return address.startsWith('127.') || address === '::1';
}

function rank(address: string): number {
  if (isLoopback(address)) return 4;
  // A device gives itself one of these when it gets no lease.
  return address.startsWith('169.254.') ? 3 : RANKS[addressKind(address)];
}
