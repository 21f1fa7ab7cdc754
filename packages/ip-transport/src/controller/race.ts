import { connect, type Socket } from 'node:net';
import { IpError } from '../errors.js';
import { usableAddresses } from '../mdns/addresses.js';

export interface Winner {
  readonly socket: Socket;
  readonly address: string;
}

/** How long, in milliseconds, we wait for one address before we also try the next. */
const HEAD_START = 200;
/** The kernel then notices a device that has lost power while we only wait for its events. */
const KEEP_ALIVE_DELAY = 30_000;

/** Connects to whichever address answers first. Devices have few slots, so not to all at once. */
export function raceAddresses(
  addresses: readonly string[],
  port: number,
  signal: AbortSignal,
): Promise<Winner> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    if (!Number.isInteger(port) || port < 1 || port > 65535) throw failure(`${port} is not a port`);
    const waiting = usableAddresses(addresses);
    if (waiting.length === 0) throw failure('the device has no usable address');
    const running = new Set<Socket>();
    const faults: string[] = [];
    let timer: NodeJS.Timeout | undefined;

    function finish(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      waiting.length = 0;
      for (const socket of running) socket.destroy();
    }

    function abort(): void {
      finish();
      reject(signal.reason);
    }

    function startNext(): void {
      clearTimeout(timer);
      const address = waiting.shift();
      if (address === undefined) return;
      if (waiting.length > 0) timer = setTimeout(startNext, HEAD_START);
      const socket = connect({ host: address, port, noDelay: true });
      running.add(socket);
      socket.once('connect', () => {
        running.delete(socket);
        finish();
        resolve({ socket: socket.setKeepAlive(true, KEEP_ALIVE_DELAY), address });
      });
      socket.on('error', (error: NodeJS.ErrnoException) => {
        if (!running.delete(socket)) return;
        faults.push(`${address} (${error.code ?? error.message})`);
        startNext();
        if (running.size > 0) return;
        finish();
        reject(failure(`nothing answers on port ${port} of ${faults.join(' or ')}`, error));
      });
    }

    signal.addEventListener('abort', abort);
    startNext();
  });
}

function failure(reason: string, cause?: Error): IpError {
  return new IpError('CONNECT_FAILED', `cannot connect: ${reason}`, { cause });
}
