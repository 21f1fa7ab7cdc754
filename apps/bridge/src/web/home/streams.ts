import type { ServerResponse } from 'node:http';
import { HttpError } from '../http/http-error.js';
import type { Events } from './shapes.js';

const MOST_STREAMS = 32;
const LARGEST_BACKLOG = 4 << 20;

/** The open streams of server-sent events. */
export class Streams {
  readonly #open = new Set<ServerResponse>();

  get size(): number {
    return this.#open.size;
  }

  add(response: ServerResponse): void {
    if (this.#open.size >= MOST_STREAMS)
      throw new HttpError(429, 'TOO_MANY_STREAMS', `${MOST_STREAMS} streams are open already.`);
    // The last header keeps nginx from holding events back.
    response.writeHead(200, { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' });
    this.#open.add(response);
    response.on('close', () => this.#open.delete(response));
  }

  send<Name extends keyof Events>(name: Name, data: Events[Name], only?: ServerResponse): void {
    if (this.#open.size === 0) return;
    this.#write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`, only ? [only] : this.#open);
  }

  /** Lets a reader tell a quiet bridge from a lost one. */
  heartbeat(): void {
    this.#write(':\n\n', this.#open);
  }

  close(): void {
    for (const response of this.#open) response.destroy();
  }

  #write(text: string, responses: Iterable<ServerResponse>): void {
    for (const response of responses) {
      if (response.writableLength > LARGEST_BACKLOG) response.destroy();
      else response.write(text);
    }
  }
}
