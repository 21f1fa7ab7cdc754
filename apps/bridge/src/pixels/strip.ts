import { DDP_PORT, encodeFrame, type PixelFormat } from './ddp.js';
import { Link } from './link.js';

const MOST_PIXELS = 131_070;
/** WLED draws no faster. */
const FRAME_INTERVAL = 16;
/** WLED goes back to its own effects after 2.5 s without a packet. */
const RESEND_INTERVAL = 1000;
const RETRY_INTERVAL = 250;
/** A host may complain only once a second, so a shorter silence proves nothing. */
const RECOVERY = 1250;
const LAST_FRAME_DEADLINE = 500;

/** Each from 0 to 255. A strip without a white channel passes over `white`. */
export interface PixelColor {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly white?: number;
}

export interface PixelStripOptions {
  readonly host: string;
  /** 4048 unless given. */
  readonly port?: number;
  readonly count: number;
  /** `rgb` unless given. */
  readonly format?: PixelFormat;
  /** Hears why frames do not arrive, as far as UDP tells, and `undefined` once they seem to again. */
  onOutage?(reason: string | undefined): void;
}

export class PixelError extends Error {
  override readonly name: string = 'PixelError';
  readonly code: 'INVALID_ARGUMENT' | 'CLOSED';

  constructor(code: PixelError['code'], message: string) {
    super(message);
    this.code = code;
  }
}

function check(what: string, value: number, lowest: number, highest: number): number {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return value;
  throw new PixelError(
    'INVALID_ARGUMENT',
    `${what} must be a whole number from ${lowest} to ${highest}, not ${value}`,
  );
}

/**
 * An LED strip that takes DDP, such as one on WLED. All changes of one turn of the event loop go
 * out as one frame, which is repeated every second until `close`.
 */
export class PixelStrip {
  readonly count: number;
  readonly format: PixelFormat;
  readonly #options: PixelStripOptions;
  readonly #frame: Uint8ClampedArray;
  readonly #link: Link;
  #timer: NodeJS.Timeout | undefined;
  #sending: Promise<void> | undefined;
  #sent = 0;
  #shownAt = Number.NEGATIVE_INFINITY;
  #failedAt: number | undefined;
  #changed = false;
  #closed = false;

  /** Sends nothing until a pixel is set. */
  constructor(options: PixelStripOptions) {
    const { host, port = DDP_PORT, count, format = 'rgb' } = options;
    if (!host) throw new PixelError('INVALID_ARGUMENT', 'host is missing');
    if (format !== 'rgb' && format !== 'rgbw')
      throw new PixelError('INVALID_ARGUMENT', `format must be rgb or rgbw, not ${format}`);
    this.count = check('count', count, 1, MOST_PIXELS);
    this.format = format;
    this.#options = options;
    this.#frame = new Uint8ClampedArray(count * format.length);
    this.#link = new Link(host, check('port', port, 1, 65535), (error) => this.#fail(error));
  }

  /** Gives `count` pixels from `start` one colour; without them, all. */
  fill(color: PixelColor, start = 0, count: number = this.count - start): this {
    this.#change(start, count);
    for (let pixel = start; pixel < start + count; pixel++) this.#paint(pixel, color);
    return this;
  }

  /** Gives the pixels from `start` a colour each. */
  set(colors: readonly PixelColor[], start = 0): this {
    this.#change(start, colors.length);
    for (const [at, color] of colors.entries()) this.#paint(start + at, color);
    return this;
  }

  /** Sends what has not been sent, and leaves the strip to its controller. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    clearTimeout(this.#timer);
    const sent = Promise.resolve(this.#sending).then(() =>
      this.#changed ? this.#send() : undefined,
    );
    await new Promise((resolve) => {
      this.#timer = setTimeout(resolve, LAST_FRAME_DEADLINE);
      void sent.then(resolve);
    });
    clearTimeout(this.#timer);
    this.#link.close();
  }

  #change(start: number, count: number): void {
    if (this.#closed) throw new PixelError('CLOSED', 'the strip is closed');
    check('start', start, 0, this.count);
    check('the number of pixels', count, 0, this.count - start);
    if (this.#changed) return;
    this.#changed = true;
    this.#schedule();
  }

  #paint(pixel: number, { red, green, blue, white = 0 }: PixelColor): void {
    const at = pixel * this.format.length;
    this.#frame[at] = red;
    this.#frame[at + 1] = green;
    this.#frame[at + 2] = blue;
    if (this.format === 'rgbw') this.#frame[at + 3] = white;
  }

  #schedule(): void {
    if (this.#sending || this.#closed) return;
    const still = this.#failedAt === undefined ? RESEND_INTERVAL : RETRY_INTERVAL;
    const due = this.#shownAt + (this.#changed ? FRAME_INTERVAL : still);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#show(), Math.max(0, due - performance.now()));
  }

  #show(): void {
    this.#sending = this.#send().then(() => {
      this.#sending = undefined;
      this.#shownAt = performance.now();
      const isBack = this.#failedAt !== undefined && this.#shownAt - this.#failedAt > RECOVERY;
      if (isBack) this.#failedAt = undefined;
      this.#schedule();
      if (isBack && !this.#closed) this.#options.onOutage?.(undefined);
    });
  }

  #send(): Promise<void> {
    const packets = encodeFrame(new Uint8Array(this.#frame.buffer), this.format, this.#sent);
    this.#sent += packets.length;
    this.#changed = false;
    return this.#link.send(packets);
  }

  #fail(error: Error): void {
    const isNews = this.#failedAt === undefined && !this.#closed;
    this.#failedAt = performance.now();
    if (!isNews) return;
    this.#schedule();
    this.#options.onOutage?.(`${this.#options.host} takes no pixels: ${error.message}`);
  }
}
