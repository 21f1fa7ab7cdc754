// A V4L2 device opens only once. One ffmpeg reads it while anyone looks, and all share its pictures.
import { once } from 'node:events';
import { CameraError } from '../error.js';
import { type Run, runFfmpeg } from './process.js';

const HEAD = /Content-length: (\d+)\r\n\r\n/i;
const LONGEST_HEAD = 200;

/** `part` is the JPEG with its boundary and headers, as ffmpeg's `mpjpeg` format has it. */
type Listener = (jpeg: Buffer, part: Buffer) => void;

/** Gives a function that takes the stream's chunks. */
export function splitParts(listener: Listener): (chunk: Buffer) => void {
  let rest = Buffer.alloc(0);
  return (chunk) => {
    rest = Buffer.concat([rest, chunk]);
    for (;;) {
      const head = HEAD.exec(rest.toString('latin1', 0, LONGEST_HEAD));
      if (!head) return;
      const start = head.index + head[0].length;
      const end = start + Number(head[1]);
      if (end > rest.length) return;
      listener(rest.subarray(start, end), rest.subarray(0, end));
      rest = rest.subarray(end);
    }
  };
}

interface Reading {
  readonly listeners: Set<Listener>;
  readonly ending: AbortController;
  readonly failure: Promise<unknown>;
}

export class SharedDevice {
  readonly #run: Omit<Run, 'signal'>;
  #reading: Reading | undefined;

  constructor(run: Omit<Run, 'signal'>) {
    this.#run = run;
  }

  /** Resolves after the signal has aborted, and rejects if the device fails first. */
  async read(listener: Listener, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (!this.#reading || this.#reading.ending.signal.aborted) this.#reading = this.#open();
    const { listeners, ending, failure } = this.#reading;
    listeners.add(listener);
    await Promise.race([failure, once(signal, 'abort')]);
    listeners.delete(listener);
    if (!signal.aborted) throw await failure;
    if (listeners.size > 0) return;
    ending.abort();
    await failure;
  }

  async capture(signal: AbortSignal): Promise<Uint8Array> {
    const taken = new AbortController();
    const stop = (): void => taken.abort();
    let picture: Uint8Array | undefined;
    signal.throwIfAborted();
    signal.addEventListener('abort', stop);
    await this.read((jpeg) => {
      picture = jpeg;
      stop();
    }, taken.signal);
    if (!picture) throw signal.reason;
    return picture;
  }

  #open(): Reading {
    const listeners = new Set<Listener>();
    const ending = new AbortController();
    const onOutput = splitParts((jpeg, part) => {
      for (const listener of listeners) listener(jpeg, part);
    });
    // The reader before must have let go of the device.
    const failure = Promise.resolve(this.#reading?.failure)
      .then(() => runFfmpeg({ ...this.#run, signal: ending.signal, onOutput }))
      .then(() => new CameraError('SOURCE_FAILED', 'the device gave no more pictures'))
      .catch((error: unknown) => error)
      .finally(() => ending.abort());
    return { listeners, ending, failure };
  }
}
