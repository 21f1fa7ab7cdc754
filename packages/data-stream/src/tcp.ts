// The only file of this package that touches the network.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { asError, messageOf } from '@hapstack/util';
import { DataStreamError } from './error.js';
import { FrameReader } from './frames.js';
import type { Wire } from './stream.js';

const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 };
/** A peer that leaves this many bytes unread is dropped. */
const MAX_BACKLOG = 16 * 2 ** 20;

export interface Listener {
  readonly port: number;
  /** Connections that were accepted stay open. */
  close(): void;
}

/** Without an address, one port serves IPv4 and IPv6. */
export async function listen(
  { address, port = 0 }: { readonly address?: string; readonly port?: number },
  accept: (wire: Wire) => void,
): Promise<Listener> {
  const server = createServer(SOCKET_OPTIONS, (socket) => accept(wireOf(socket)));
  await once(server.listen({ host: address, port, exclusive: true }), 'listening');
  // A failure to accept one connection does not concern the others.
  server.on('error', () => {});
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}

export async function dial(address: string, port: number, signal: AbortSignal): Promise<Wire> {
  const socket = connect({ host: address, port, ...SOCKET_OPTIONS });
  try {
    await once(socket, 'connect', { signal });
    return wireOf(socket);
  } catch (cause) {
    socket.destroy();
    signal.throwIfAborted();
    const problem = `cannot reach the data stream on port ${port} of ${address}: ${messageOf(cause)}`;
    throw new DataStreamError('SETUP_FAILED', problem, { cause });
  }
}

function wireOf(socket: Socket): Wire {
  const closed = new AbortController();
  const reader = new FrameReader();
  const wire: Wire = {
    remoteAddress: (socket.remoteAddress ?? '').replace(/^::ffff:/, ''),
    signal: closed.signal,
    onFrame() {},
    async send({ head, sealed }) {
      if (socket.writableLength > MAX_BACKLOG)
        wire.close(new DataStreamError('LIMIT_EXCEEDED', 'the peer does not read'));
      if (closed.signal.aborted) return false;
      return new Promise((resolve) =>
        socket.write(Buffer.concat([head, sealed]), (error) =>
          resolve(!error && !closed.signal.aborted),
        ),
      );
    },
    pause: () => socket.pause(),
    resume: () => socket.resume(),
    close(cause) {
      socket.destroy();
      closed.abort(cause);
    },
  };
  socket.on('data', (bytes) => {
    try {
      for (const frame of reader.read(bytes)) if (!closed.signal.aborted) wire.onFrame(frame);
    } catch (error) {
      wire.close(asError(error));
    }
  });
  socket.on('error', (cause) =>
    wire.close(new DataStreamError('CLOSED', `the data stream broke: ${cause.message}`, { cause })),
  );
  socket.on('close', () =>
    wire.close(new DataStreamError('CLOSED', 'the peer closed the data stream')),
  );
  return wire;
}
