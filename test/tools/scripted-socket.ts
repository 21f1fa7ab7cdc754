// The accessory's end of one connection, byte by byte, with no HTTP or frame code of the stack's.
import type { Socket } from 'node:net';
import { open, seal } from './raw-pairing.mjs';

export interface ScriptedRequest {
  readonly method: string;
  readonly target: string;
  /** The request line and the headers, exactly as they came. */
  readonly head: string;
  readonly body: Buffer;
  /** In how many reads from the socket it came. */
  readonly pieces: number;
  readonly socket: ScriptedSocket;
}

type Bytes = string | Uint8Array;

/** JSON in which a bigint is a bare number. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `bigint:${item}` : item)).replace(
    /"bigint:(\d+)"/g,
    '$1',
  );

export const fromJson = (text: Bytes) =>
  JSON.parse(`${text}`.replace(/(?<=:)(\d{16,})/g, '"bigint:$1"'), (_, item) =>
    typeof item === 'string' && item.startsWith('bigint:') ? BigInt(item.slice(7)) : item,
  );

/** A well-formed message. `body` is bytes, text or a value for JSON. */
export function http(status: number, body: unknown = '', protocol = 'HTTP/1.1'): Buffer {
  const isRaw = typeof body === 'string' || body instanceof Uint8Array;
  const content = Buffer.from(isRaw ? body : toJson(body));
  const length = status === 204 ? '' : `Content-Length: ${content.length}\r\n`;
  return Buffer.concat([Buffer.from(`${protocol} ${status} X\r\n${length}\r\n`), content]);
}

export const event = (...characteristics: unknown[]): Buffer =>
  http(200, { characteristics }, 'EVENT/1.0');

export class ScriptedSocket {
  /** As `aid.iid`. */
  readonly subscriptions = new Set<string>();
  keys?: { sendKey: Uint8Array; receiveKey: Uint8Array };
  readonly #socket: Socket;
  #sent = 0n;
  #received = 0n;
  #frames = Buffer.alloc(0);
  #plain = Buffer.alloc(0);
  #pieces = 0;

  constructor(socket: Socket, onRequest: (request: ScriptedRequest) => void) {
    this.#socket = socket.setNoDelay();
    socket.on('error', () => {});
    socket.on('data', (bytes: Buffer) => {
      this.#pieces++;
      this.#plain = Buffer.concat([this.#plain, ...(this.keys ? this.#decrypt(bytes) : [bytes])]);
      for (let request = this.#next(); request; request = this.#next()) onRequest(request);
    });
  }

  /** One write to the socket, in which each part starts a frame of its own. */
  send(...parts: Bytes[]): void {
    const plain = parts.map((part) => Buffer.from(part));
    this.#socket.write(Buffer.concat(this.keys ? plain.flatMap((one) => this.#seal(one)) : plain));
  }

  close(): void {
    this.#socket.destroy();
  }

  #seal(bytes: Buffer): Buffer[] {
    const frames = [];
    for (let at = 0; at < bytes.length; at += 1024) {
      const chunk = bytes.subarray(at, at + 1024);
      const length = Buffer.of(chunk.length & 255, chunk.length >> 8);
      frames.push(length, seal(this.keys?.sendKey, this.#sent++, chunk, length));
    }
    return frames;
  }

  #decrypt(bytes: Buffer): Buffer[] {
    const parts = [];
    let rest = Buffer.concat([this.#frames, bytes]);
    while (rest.length >= 2 && rest.length >= rest.readUInt16LE() + 18) {
      const sealed = rest.subarray(2, rest.readUInt16LE() + 18);
      parts.push(open(this.keys?.receiveKey, this.#received++, sealed, rest.subarray(0, 2)));
      rest = rest.subarray(sealed.length + 2);
    }
    this.#frames = rest;
    return parts;
  }

  #next(): ScriptedRequest | undefined {
    const start = this.#plain.indexOf('\r\n\r\n') + 4;
    const head = this.#plain.toString('utf8', 0, start);
    const end = start + Number(/^Content-Length: (\d+)/m.exec(head)?.[1] ?? 0);
    if (start < 4 || end > this.#plain.length) return undefined;
    const [method = '', target = ''] = head.split(' ');
    const body = this.#plain.subarray(start, end);
    const pieces = this.#pieces;
    this.#plain = this.#plain.subarray(end);
    this.#pieces = 0;
    return { method, target, head, body, pieces, socket: this };
  }
}
