import type { ServerResponse } from 'node:http';
import { HttpError } from '../http/http-error.js';
import type { BridgeStatus, Events, Session } from './shapes.js';
import { statusFor, withReasonFor } from './views.js';

const MOST_STREAMS = 32;
const LARGEST_BACKLOG = 4 << 20;

/** The open responses that do not end by themselves: server-sent events, and live video. */
export class Streams {
  /** Who reads the events. A video has no entry here. */
  readonly #readers = new Map<ServerResponse, Session>();
  readonly #open = new Set<ServerResponse>();

  /** How many event streams are open. */
  get size(): number {
    return this.#readers.size;
  }

  /** Counts a response towards the limit, and has `close` end it. */
  track(response: ServerResponse): void {
    if (this.#open.size >= MOST_STREAMS)
      throw new HttpError(429, 'TOO_MANY_STREAMS', `${MOST_STREAMS} streams are open already.`);
    // Keeps nginx from holding the data back.
    response.setHeader('x-accel-buffering', 'no');
    this.#open.add(response);
    response.on('close', () => {
      this.#open.delete(response);
      this.#readers.delete(response);
    });
  }

  add(response: ServerResponse, session: Session, status: BridgeStatus): void {
    this.track(response);
    this.#readers.set(response, session);
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    write(response, eventText('status', statusFor(session, status)));
  }

  send<Name extends Exclude<keyof Events, 'status' | 'availability'>>(
    name: Name,
    data: Events[Name],
  ): void {
    if (this.#readers.size === 0) return;
    const text = eventText(name, data);
    for (const [response, { powers }] of this.#readers)
      if (name !== 'log' || powers.includes('admin')) write(response, text);
  }

  sendStatus(status: BridgeStatus): void {
    for (const [response, session] of this.#readers)
      write(response, eventText('status', statusFor(session, status)));
  }

  sendAvailability(availability: Events['availability']): void {
    for (const [response, session] of this.#readers)
      write(response, eventText('availability', withReasonFor(session, availability)));
  }

  /** Lets a reader tell a quiet bridge from a lost one. */
  heartbeat(): void {
    for (const response of this.#readers.keys()) write(response, ':\n\n');
  }

  close(): void {
    for (const response of this.#open) response.destroy();
  }
}

export function eventText(name: string, data: unknown): string {
  return `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
}

/** Drops a reader that has fallen too far behind. */
export function write(response: ServerResponse, data: string | Uint8Array): void {
  if (response.writableLength > LARGEST_BACKLOG) response.destroy();
  else response.write(data);
}
