import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';

/** A name may come to stand for another address. */
const LOOKUP_INTERVAL = 60_000;

/** A UDP socket to one host. It is connected, so that it hears when nothing listens there. */
export class Link {
  readonly #host: string;
  readonly #port: number;
  readonly #onError: (error: Error) => void;
  #socket: Socket | undefined;
  #connecting: Promise<void> | undefined;
  #connectedAt = Number.NEGATIVE_INFINITY;
  #closed = false;

  constructor(host: string, port: number, onError: (error: Error) => void) {
    this.#host = host;
    this.#port = port;
    this.#onError = onError;
  }

  /** Failures go to `onError`. */
  async send(packets: readonly Buffer[]): Promise<void> {
    if (performance.now() - this.#connectedAt > LOOKUP_INTERVAL) {
      this.#connecting ??= this.#connect()
        .catch((error) => (this.#socket ? undefined : this.#onError(error)))
        .finally(() => {
          this.#connecting = undefined;
        });
    }
    if (!this.#socket) await this.#connecting;
    const socket = this.#socket;
    if (!socket) return;
    const errors = await Promise.all(
      packets.map((packet) => new Promise<Error | null>((resolve) => socket.send(packet, resolve))),
    );
    const error = errors.find(Boolean);
    if (error) this.#onError(error);
  }

  close(): void {
    this.#closed = true;
    this.#socket?.close();
    this.#socket = undefined;
  }

  async #connect(): Promise<void> {
    const addresses = await lookup(this.#host, { all: true });
    // Controllers of strips seldom listen on IPv6.
    const target = addresses.find(({ family }) => family === 4) ?? addresses[0];
    const socket = createSocket(target?.family === 6 ? 'udp6' : 'udp4');
    let unused: Socket | undefined = socket;
    try {
      socket.connect(this.#port, target?.address ?? this.#host);
      await once(socket, 'connect');
      if (this.#closed) return;
      [unused, this.#socket] = [this.#socket, socket.on('error', this.#onError)];
      this.#connectedAt = performance.now();
    } finally {
      unused?.close();
    }
  }
}
