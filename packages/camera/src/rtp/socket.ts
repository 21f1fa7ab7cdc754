// UDP sockets for media, and the addresses to use them on.
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIP } from 'node:net';
import type { NetworkInterfaceInfo } from 'node:os';

const MOST_BIND_ATTEMPTS = 10;
const RECEIVE_BUFFER = 4 << 20;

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

/** A UDP socket on this IP address alone, by default on a free port. It closes with the signal. */
export async function bindSocket(address: string, signal: AbortSignal, port = 0): Promise<Socket> {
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
  socket.bind({ address, port, exclusive: true });
  await listening.catch((error: unknown) => {
    if (!signal.aborted) socket.close();
    throw error;
  });
  return socket;
}

/** Sockets for RTP and RTCP as RTSP wants them: on an even port and the one above. */
export async function bindPortPair(
  address: string,
  signal: AbortSignal,
): Promise<[Socket, Socket]> {
  for (let attempt = 1; ; attempt++) {
    const first = await bindSocket(address, signal);
    const { port } = first.address();
    try {
      const second = await bindSocket(address, signal, port ^ 1);
      const [rtp, rtcp] = port % 2 === 0 ? [first, second] : [second, first];
      enlargeBuffer(rtp);
      return [rtp, rtcp];
    } catch (error) {
      if (signal.aborted || attempt === MOST_BIND_ATTEMPTS) throw error;
      first.close();
    }
  }
}

/** A key frame comes in one burst. */
function enlargeBuffer(socket: Socket): void {
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER);
  } catch {
    // Some systems refuse a size that Linux only caps.
  }
}
