import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';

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
