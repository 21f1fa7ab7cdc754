// UDP sockets for media, and the addresses to use them on.
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIP } from 'node:net';
import type { NetworkInterfaceInfo } from 'node:os';

type Interfaces = Readonly<Record<string, readonly NetworkInterfaceInfo[] | undefined>>;

/** The two ends of a stream as a socket needs them: a link-local address has its zone. */
export interface Route {
  readonly local: string;
  readonly remote: string;
}

const isLinkLocal = (address: string): boolean => /^fe[89ab].:/i.test(address);

export function withoutZone(address: string): string {
  return address.replace(/%.*/s, '');
}

/**
 * Media leaves from the address that the controller reached us at. Where the controller wants it
 * in the other family, it leaves from the same interface.
 */
export function routeTo(viewer: string, reachedAt: string, interfaces: () => Interfaces): Route {
  const [remote, reached] = [withoutZone(viewer), withoutZone(reachedAt)];
  const isSameFamily = isIP(remote) === isIP(reached);
  if (isSameFamily && !isLinkLocal(remote) && !isLinkLocal(reached))
    return { local: reached, remote };
  const zone = reachedAt.slice(reached.length + 1);
  const [name = zone, entries = []] =
    Object.entries(interfaces()).find(
      ([name, entries]) =>
        entries?.some(({ address }) => address === reached) && (!zone || zone === name),
    ) ?? [];
  const ofFamily = entries
    .map(({ address }) => address)
    .filter((one) => isIP(one) === isIP(remote));
  const local = isSameFamily
    ? reached
    : (ofFamily.find((one) => isLinkLocal(one) === isLinkLocal(remote)) ?? ofFamily[0]);
  if (!local) throw new Error(`the interface of ${reached} has no IPv${isIP(remote)} address`);
  const scoped = (address: string): string =>
    isLinkLocal(address) ? `${address}%${name}` : address;
  return { local: scoped(local), remote: scoped(remote) };
}

/** A UDP socket on a free port of this IP address alone. It closes when the signal aborts. */
export async function bindSocket(address: string, signal: AbortSignal): Promise<Socket> {
  signal.throwIfAborted();
  const family = address.includes(':') ? 6 : 4;
  const socket = createSocket({
    type: `udp${family}`,
    signal,
    // Every address is numeric, and Node's own look-up would put off each packet by a tick.
    lookup: (host, _, found) => found(null, host, family),
  });
  // A lost datagram ends nothing: a viewer that is gone is known by its silence.
  socket.on('error', () => {});
  const listening = once(socket, 'listening', { signal });
  socket.bind({ address, port: 0, exclusive: true });
  await listening;
  return socket;
}
