// No command starts or ends talk-back. A talk begins with a viewer's voice, and ends with a silence.
import { messageOf, onAbort } from '@hapstack/util';
import { Queue } from '../flow.js';
import type { CameraLog } from '../log.js';
import type { Media } from '../media.js';

const ENDS_AFTER = 5000;
/** About 10 seconds, for a speaker that is slow to answer. */
const MOST_WAITING_PACKETS = 500;

export class Talks {
  readonly #media: Media;
  readonly #log: CameraLog;
  readonly #signal: AbortSignal;
  readonly #running = new Set<Promise<void>>();
  #current: { readonly voice: Queue<Uint8Array>; readonly silence: NodeJS.Timeout } | undefined;

  /** The signal aborts when the viewer's stream is over. */
  constructor(media: Media, log: CameraLog, signal: AbortSignal) {
    this.#media = media;
    this.#log = log;
    this.#signal = signal;
    onAbort(signal, () => this.#end());
  }

  /** Takes one packet of Opus. After a failure, the rest of that talk goes nowhere. */
  hear(packet: Uint8Array): void {
    this.#current ??= this.#begin();
    const { voice, silence } = this.#current;
    silence.refresh();
    if (voice.items.length < MOST_WAITING_PACKETS) voice.push(packet);
  }

  async settled(): Promise<void> {
    await Promise.all(this.#running);
  }

  #begin() {
    const voice = new Queue<Uint8Array>();
    const talk = async (): Promise<void> => this.#media.talk?.(voice, this.#signal);
    const running = talk()
      .then(
        () => this.#log.succeeded('talk-back'),
        (error: unknown) => {
          if (!this.#signal.aborted) this.#log.failed('talk-back', messageOf(error));
        },
      )
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
    return { voice, silence: setTimeout(() => this.#end(), ENDS_AFTER) };
  }

  #end(): void {
    clearTimeout(this.#current?.silence);
    this.#current?.voice.end();
    this.#current = undefined;
  }
}
