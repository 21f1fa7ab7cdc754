// Frames and a socket peer on node:crypto alone, so that a mistake in the source cannot cancel out.
import { createCipheriv, createDecipheriv } from 'node:crypto';
import { once } from 'node:events';
import { vi } from 'vitest';

export const accessoryKeys = { sendKey: Buffer.alloc(32, 1), receiveKey: Buffer.alloc(32, 2) };
export const controllerKeys = { sendKey: Buffer.alloc(32, 2), receiveKey: Buffer.alloc(32, 1) };

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 2 });

function nonce(counter) {
  const bytes = Buffer.alloc(12);
  bytes.writeUInt32LE(counter, 4);
  return bytes;
}

export function frame(key, counter, plaintext) {
  const length = Buffer.of(plaintext.length & 255, plaintext.length >> 8);
  const cipher = createCipheriv('chacha20-poly1305', key, nonce(counter), { authTagLength: 16 });
  cipher.setAAD(length);
  return Buffer.concat([length, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
}

export function withBody(head, body) {
  return `${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
}

/** Sends and receives text, one character a byte. */
export class Peer {
  #raw = Buffer.alloc(0);
  #text = '';
  #keys;
  #sent = 0;
  #received = 0;

  constructor(socket) {
    this.socket = socket.setNoDelay();
    this.closed = new Promise((resolve) => socket.on('close', resolve));
    socket.on('error', () => {});
    socket.on('data', (bytes) => {
      this.#raw = Buffer.concat([this.#raw, bytes]);
    });
  }

  encrypt(keys) {
    this.#keys = keys;
  }

  seal(text, keys = this.#keys) {
    const bytes = Buffer.from(text, 'latin1');
    if (!keys) return bytes;
    const frames = [];
    for (let start = 0; start < bytes.length; start += 1024) {
      frames.push(frame(keys.sendKey, this.#sent++, bytes.subarray(start, start + 1024)));
    }
    return Buffer.concat(frames);
  }

  send(text) {
    this.socket.write(this.seal(text));
  }

  /** The next message, whole. */
  async next() {
    for (;;) {
      const message = this.#keys ? this.#nextEncrypted() : this.#nextPlain();
      if (message) return message;
      if (this.socket.destroyed) throw new Error('closed');
      await Promise.race([once(this.socket, 'data'), this.closed]).catch(() => {});
    }
  }

  /** Gives the status line's code and the body. */
  async ask(request) {
    this.send(request);
    return summary(await this.next());
  }

  #nextPlain() {
    const message = firstMessage(this.#raw.toString('latin1'));
    this.#raw = this.#raw.subarray(message.length);
    return message;
  }

  #nextEncrypted() {
    while (this.#raw.length >= 2 && this.#raw.length >= this.#raw.readUInt16LE() + 18) {
      const end = 2 + this.#raw.readUInt16LE();
      const iv = nonce(this.#received++);
      const options = { authTagLength: 16 };
      const cipher = createDecipheriv('chacha20-poly1305', this.#keys.receiveKey, iv, options);
      cipher.setAAD(this.#raw.subarray(0, 2)).setAuthTag(this.#raw.subarray(end, end + 16));
      this.#text += cipher.update(this.#raw.subarray(2, end)).toString('latin1');
      cipher.final();
      this.#raw = this.#raw.subarray(end + 16);
    }
    const message = firstMessage(this.#text);
    this.#text = this.#text.slice(message.length);
    return message;
  }
}

export function summary(message) {
  return `${message.split(' ')[1]} ${message.slice(message.indexOf('\r\n\r\n') + 4)}`.trim();
}

function firstMessage(text) {
  const head = text.indexOf('\r\n\r\n');
  const end = head + 4 + Number(/Content-Length: (\d+)/.exec(text.slice(0, head))?.[1] ?? 0);
  return head < 0 || text.length < end ? '' : text.slice(0, end);
}
