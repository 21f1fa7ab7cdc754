import type { Logger } from '@hapstack/accessory-model';
import { Reachability } from '../../binding/reachability.js';
import { PixelStrip } from '../../pixels/index.js';
import type { Attachment } from '../../source.js';
import type { Lamp } from './lamp.js';
import type { PixelsConfig } from './schema.js';

const BLACK = { red: 0, green: 0, blue: 0 };
/** A reload replaces a lamp by its like, and the strip should not blink in between. */
const AFTERGLOW = 1000;

/** The lamps on one strip, drawn into one frame. Where lit ones overlap, the shorter is on top. */
export class SharedStrip {
  readonly reachability: Reachability;
  readonly #address: Pick<PixelsConfig, 'host' | 'port'>;
  readonly #lamps = new Map<Lamp, Attachment>();
  #strip: PixelStrip | undefined;
  #drawing: NodeJS.Immediate | undefined;
  #closed = false;

  constructor({ host, port }: PixelsConfig, logger: Logger) {
    this.reachability = new Reachability(host, logger);
    this.#address = { host, port };
  }

  add(lamp: Lamp, attachment: Attachment): void {
    for (const [other, { signal, config }] of this.#lamps)
      if (signal.aborted && config.id === attachment.config.id) this.#lamps.delete(other);
    this.#lamps.set(lamp, attachment);
    this.reachability.add(attachment);
    const remove = () => this.#lamps.delete(lamp) && this.redraw();
    attachment.signal.addEventListener('abort', () => setTimeout(remove, AFTERGLOW).unref());
    this.redraw();
  }

  /** Waits for the rest of the request's values. */
  redraw(): void {
    if (!this.#closed) this.#drawing ??= setImmediate(() => this.#draw());
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearImmediate(this.#drawing);
    await this.#strip?.close();
  }

  #draw(): void {
    this.#drawing = undefined;
    const lamps = [...this.#lamps.keys()].sort((a, b) => b.pixels.count - a.pixels.count);
    if (lamps.length === 0) {
      this.#replace(undefined);
      return;
    }
    const strip = this.#stripFor(lamps.map(({ pixels }) => pixels)).fill(BLACK);
    for (const { pixels, color } of lamps) {
      const lit = color();
      if (lit) strip.fill(lit, pixels.start, pixels.count);
    }
  }

  /** It never shrinks, since pixels that are left out of a frame keep their colour. */
  #stripFor(segments: readonly PixelsConfig[]): PixelStrip {
    const old = this.#strip;
    const count = Math.max(old?.count ?? 0, ...segments.map(({ start, count }) => start + count));
    const format = segments.some((segment) => segment.format === 'rgbw') ? 'rgbw' : 'rgb';
    if (old?.count === count && old.format === format) return old;
    const onOutage = (reason: string | undefined) => this.reachability.report(reason);
    const strip = new PixelStrip({ ...this.#address, count, format, onOutage });
    this.#replace(strip);
    return strip;
  }

  #replace(strip: PixelStrip | undefined): void {
    void this.#strip?.close();
    this.#strip = strip;
    this.reachability.report(undefined);
  }
}
