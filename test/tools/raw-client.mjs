// A bare HAP connection for wire tests and benchmarks. It shares no code with the stack, and
// neither repairs nor retries, so what a test sees is what the accessory sent.
import { EventEmitter, once } from 'node:events';
import { connect } from 'node:net';
import { open, pairSetup, pairVerify, seal } from './raw-pairing.mjs';

export { newIdentity } from './raw-pairing.mjs';

/** Emits `event` with the entries of each event message, and `close`. */
export class RawClient extends EventEmitter {
  /** The entries of each event message so far. */
  events = [];
  closed = false;
  #socket;
  #keys;
  #sent = 0n;
  #received = 0n;
  #frames = Buffer.alloc(0);
  #plain = Buffer.alloc(0);
  #waiting = [];

  static async connect(port, host = '127.0.0.1') {
    const socket = connect({ port, host, noDelay: true });
    await once(socket, 'connect');
    return new RawClient(socket);
  }

  /** Pairs, and gives the identity to verify with. */
  static async pair(port, setupCode, identity) {
    const client = await RawClient.connect(port);
    return pairSetup(client, setupCode, identity).finally(() => client.close());
  }

  static async verified(port, identity) {
    const client = await RawClient.connect(port);
    try {
      client.#keys = await pairVerify(client, identity);
      return client;
    } catch (error) {
      client.close();
      throw error;
    }
  }

  /** The secret of this connection's pair-verify. */
  get sharedSecret() {
    return this.#keys.secret;
  }

  constructor(socket) {
    super();
    this.#socket = socket;
    socket.on('data', (bytes) => this.#receive(bytes));
    socket.on('error', () => {});
    socket.on('close', () => {
      this.closed = true;
      for (const { reject } of this.#waiting.splice(0)) reject(new Error('connection closed'));
      this.emit('close');
    });
  }

  /** `body` is bytes, JSON text or a value. Gives `{ status, head, body, json }`. */
  request(method, path, body = '') {
    const binary = body instanceof Uint8Array;
    const content = Buffer.from(binary || typeof body === 'string' ? body : JSON.stringify(body));
    const type = binary ? 'application/pairing+tlv8' : 'application/hap+json';
    const head = `${method} ${path} HTTP/1.1\r\nHost: accessory\r\n${
      content.length ? `Content-Type: ${type}\r\nContent-Length: ${content.length}\r\n` : ''
    }\r\n`;
    return this.send(Buffer.concat([Buffer.from(head), content]));
  }

  /** Sends one request exactly as given. */
  send(bytes) {
    if (this.closed) return Promise.reject(new Error('connection closed'));
    this.#socket.write(this.#keys ? this.#encrypt(Buffer.from(bytes)) : bytes);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  async accessories() {
    return (await this.request('GET', '/accessories')).json.accessories;
  }

  read(ids, flags = '') {
    const list = ids.map(({ aid, iid }) => `${aid}.${iid}`).join(',');
    return this.request('GET', `/characteristics?id=${list}${flags}`);
  }

  write(characteristics, pid) {
    return this.request('PUT', '/characteristics', { characteristics, pid });
  }

  close() {
    this.#socket.destroy();
  }

  /** Stops reading, as a phone does that has gone to sleep. */
  pause() {
    this.#socket.pause();
  }

  /** Leaves as a phone often does, with a TCP reset. */
  reset() {
    this.#socket.resetAndDestroy();
  }

  #encrypt(bytes) {
    const parts = [];
    for (let at = 0; at < bytes.length; at += 1024) {
      const chunk = bytes.subarray(at, at + 1024);
      const length = Buffer.of(chunk.length & 255, chunk.length >> 8);
      parts.push(length, seal(this.#keys.send, this.#sent++, chunk, length));
    }
    return Buffer.concat(parts);
  }

  #decrypt(bytes) {
    let rest = Buffer.concat([this.#frames, bytes]);
    const parts = [];
    while (rest.length >= 2 && rest.length >= rest.readUInt16LE() + 18) {
      const end = rest.readUInt16LE() + 18;
      const [length, sealed] = [rest.subarray(0, 2), rest.subarray(2, end)];
      parts.push(open(this.#keys.receive, this.#received++, sealed, length));
      rest = rest.subarray(end);
    }
    this.#frames = rest;
    return parts;
  }

  #receive(bytes) {
    this.#plain = Buffer.concat([this.#plain, ...(this.#keys ? this.#decrypt(bytes) : [bytes])]);
    for (let next = splitMessage(this.#plain); next; next = splitMessage(this.#plain)) {
      const { head, body, end } = next;
      this.#plain = this.#plain.subarray(end);
      const message = {
        status: Number(head.split(' ')[1]),
        head,
        body,
        get json() {
          return JSON.parse(body.toString());
        },
      };
      if (head.startsWith('EVENT/')) {
        this.events.push(message.json.characteristics);
        this.emit('event', this.events.at(-1));
      } else this.#waiting.shift().resolve(message);
    }
  }
}

function splitMessage(bytes) {
  const headEnd = bytes.indexOf('\r\n\r\n');
  if (headEnd < 0) return undefined;
  const head = bytes.toString('latin1', 0, headEnd);
  let at = headEnd + 4;
  if (!/^transfer-encoding: *chunked/im.test(head)) {
    const end = at + Number(/^content-length: *(\d+)/im.exec(head)?.[1] ?? 0);
    return end <= bytes.length ? { head, body: bytes.subarray(at, end), end } : undefined;
  }
  for (const chunks = []; ; ) {
    const lineEnd = bytes.indexOf('\r\n', at);
    const size = Number.parseInt(bytes.toString('latin1', at, lineEnd), 16);
    at = lineEnd + size + 4;
    if (lineEnd < 0 || at > bytes.length) return undefined;
    if (size === 0) return { head, body: Buffer.concat(chunks), end: at };
    chunks.push(bytes.subarray(lineEnd + 2, at - 2));
  }
}

/** Every `{ aid, iid }` of a characteristic type, such as `'25'`, in the order of the database. */
export function findIds(accessories, type) {
  return accessories.flatMap(({ aid, services }) =>
    services
      .flatMap((service) => service.characteristics)
      .filter((characteristic) => characteristic.type === type)
      .map(({ iid }) => ({ aid, iid })),
  );
}
