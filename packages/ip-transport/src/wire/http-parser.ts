// One incremental parser for requests, responses and events. It parses no further than it is asked
// to, because the bytes after a message may be encrypted when the message itself was not.
import { IpError } from '../errors.js';
import type { MessageLimits } from '../limits.js';
import { ByteQueue } from './byte-queue.js';
import { JsonBodyEnd } from './json-body-end.js';

export interface HttpMessage {
  kind: 'request' | 'response' | 'event';
  /** Of a request. */
  method: string;
  target: string;
  /** Of a response or an event. */
  status: number;
  body: Buffer;
}

type Step = 'start' | 'header' | 'body' | 'json' | 'chunk-size' | 'chunk' | 'trailer' | 'done';

const LF = 0x0a;
const CR = 0x0d;
const REQUEST_LINE = /^([A-Z]+) (\S+) HTTP\/1\.[01]$/;
const STATUS_LINE = /(HTTP|EVENT)\/1\.\d +(\d{3})(?!\d)/;
const NO_BODY = Buffer.alloc(0);

export class HttpParser {
  limits: MessageLimits;
  readonly #reads: 'requests' | 'responses';
  readonly #input = new ByteQueue();
  readonly #chunks = new ByteQueue();
  #step: Step = 'start';
  #message = blankMessage();
  #parsedAny = false;
  /** How far the search for the end of the current line has got. */
  #searched = 0;
  #headSize = 0;
  #length: number | undefined;
  #chunked = false;
  #declaresJson = false;
  #jsonEnd: JsonBodyEnd | undefined;

  constructor(reads: 'requests' | 'responses', limits: MessageLimits) {
    this.#reads = reads;
    this.limits = limits;
  }

  /** Whether no part of a message is waiting. */
  get idle(): boolean {
    return this.#step === 'start' && this.#input.length === 0;
  }

  /** The status of a response that has begun and not yet ended. */
  get partialStatus(): number | undefined {
    return this.#message.kind === 'response' ? this.#message.status : undefined;
  }

  push(bytes: Uint8Array): void {
    this.#input.push(bytes);
  }

  /** The next whole message, if there is one. After an error the parser is of no further use. */
  next(): HttpMessage | undefined {
    while (this.#step !== 'done') {
      const step = this.#advance();
      if (step === undefined) return undefined;
      this.#step = step;
    }
    const message = this.#message;
    this.#message = blankMessage();
    this.#step = 'start';
    this.#parsedAny = true;
    this.#headSize = 0;
    this.#length = this.#jsonEnd = undefined;
    this.#chunked = this.#declaresJson = false;
    return message;
  }

  /** Hands back what followed the last message. */
  takeUnparsed(): Buffer {
    this.#searched = 0;
    return this.#input.take(this.#input.length);
  }

  #advance(): Step | undefined {
    if (this.#step === 'body') return this.#finishBody(this.#length);
    if (this.#step === 'json') return this.#jsonBody();
    if (this.#step === 'chunk') return this.#chunk();
    if (this.#step === 'start' && this.#reads === 'requests') this.#checkFirstByte();
    const line = this.#line();
    if (line === undefined) return undefined;
    if (this.#step === 'start') return line === '' ? 'start' : this.#startLine(line);
    if (this.#step === 'header') return line === '' ? this.#endOfHead() : this.#header(line);
    if (this.#step === 'chunk-size') return line === '' ? 'chunk-size' : this.#chunkSize(line);
    return line === '' ? 'done' : 'trailer';
  }

  // Another protocol is refused at once, without waiting for a line end that may never come.
  #checkFirstByte(): void {
    if (this.#input.length === 0) return;
    const byte = this.#input.at(0);
    if ((byte < 0x41 || byte > 0x5a) && byte !== CR && byte !== LF) throw malformed('request line');
  }

  #line(): string | undefined {
    const end = this.#input.indexOf(LF, this.#searched);
    const size = end < 0 ? this.#input.length : end + 1;
    if (this.#headSize + size > this.limits.head) throw tooLarge('head', this.limits.head);
    this.#searched = end < 0 ? size : 0;
    if (end < 0) return undefined;
    const line = this.#input.latin1(0, end > 0 && this.#input.at(end - 1) === CR ? end - 1 : end);
    this.#input.skip(size);
    this.#headSize += size;
    return line;
  }

  #startLine(line: string): Step {
    if (this.#reads === 'requests') {
      const match = REQUEST_LINE.exec(line);
      if (!match) throw malformed('request line');
      this.#message.method = match[1] as string;
      this.#message.target = match[2] as string;
      return 'header';
    }
    const match = STATUS_LINE.exec(line);
    // A device that miscounts a body leaves the rest of it in front of its next message.
    if (!match && this.#parsedAny) return 'start';
    if (!match) throw malformed('status line');
    this.#message.kind = match[1] === 'EVENT' ? 'event' : 'response';
    this.#message.status = Number(match[2]);
    return 'header';
  }

  #header(line: string): Step {
    const colon = line.indexOf(':');
    if (colon < 0 && this.#reads === 'requests') throw malformed('header');
    const name = line.slice(0, Math.max(colon, 0)).trim().toLowerCase();
    if (name === 'content-length') {
      const value = line.slice(colon + 1).trim();
      const length = /^\d+$/.test(value) ? Number(value) : Number.NaN;
      if (length !== (this.#length ?? length)) throw malformed('Content-Length');
      this.#length = length;
    } else if (name === 'transfer-encoding') {
      if (this.#reads === 'requests') throw malformed('request: a body needs Content-Length');
      this.#chunked = /chunked/i.test(line);
    } else if (name === 'content-type') {
      this.#declaresJson = /json/i.test(line);
    }
    return 'header';
  }

  #endOfHead(): Step {
    const { kind, status } = this.#message;
    if (this.#chunked && status !== 204) return 'chunk-size';
    if (this.#length !== undefined) {
      this.#checkBodySize(this.#length);
      return 'body';
    }
    const hasJson = kind === 'event' || status === 207 || (status === 200 && this.#declaresJson);
    return hasJson ? 'json' : 'done';
  }

  #jsonBody(): Step | undefined {
    this.#jsonEnd ??= new JsonBodyEnd();
    const length = this.#jsonEnd.find(this.#input);
    this.#checkBodySize(this.#jsonEnd.scanned);
    return this.#finishBody(length);
  }

  #finishBody(length: number | undefined): Step | undefined {
    if (length === undefined || this.#input.length < length) return undefined;
    this.#message.body = this.#input.take(length);
    return 'done';
  }

  #chunkSize(line: string): Step {
    const digits = /^\s*([\da-f]+)\s*(?:;|$)/i.exec(line)?.[1];
    if (digits === undefined) throw malformed('chunk size');
    this.#length = Number.parseInt(digits, 16);
    this.#checkBodySize(this.#chunks.length + this.#length);
    this.#headSize = 0;
    if (this.#length > 0) return 'chunk';
    this.#message.body = this.#chunks.take(this.#chunks.length);
    return 'trailer';
  }

  #chunk(): Step | undefined {
    const length = this.#length as number;
    if (this.#input.length < length) return undefined;
    this.#chunks.push(this.#input.take(length));
    return 'chunk-size';
  }

  #checkBodySize(size: number): void {
    if (size > this.limits.body) throw tooLarge('body', this.limits.body);
  }
}

function blankMessage(): HttpMessage {
  return { kind: 'request', method: '', target: '', status: 0, body: NO_BODY };
}

function malformed(part: string): IpError {
  return new IpError('MALFORMED_HTTP', `malformed HTTP ${part}`);
}

function tooLarge(part: string, limit: number): IpError {
  return new IpError('MESSAGE_TOO_LARGE', `the ${part} of a message is over ${limit} bytes`);
}
