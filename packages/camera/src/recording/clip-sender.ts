// One clip on its way to a hub. Every wait has a deadline, so that a clip always comes to an end.
import type { DataStream, Dictionary } from '@hapstack/data-stream';
import { abortable, messageOf, onAbort } from '@hapstack/util';
import type { Recorder, RecordingSettings } from '../media.js';
import { DATA_SEND, describeReason, Reason } from './messages.js';
import { chunksOf } from './segments.js';

/** Some hubs never end a clip. */
const LONGEST_CLIP = 180_000;
/** How late a segment may be, beyond the length of a fragment. */
const SOURCE_GRACE = 8000;
const READ_WITHIN = 10_000;
/** Hubs take up to 10 s. */
const ACK_WITHIN = 12_000;

export interface ClipOutcome {
  readonly fragments: number;
  readonly failure: string | undefined;
}

export interface ClipOptions {
  readonly stream: DataStream;
  readonly streamId: number | bigint;
  readonly recorder: Recorder;
  readonly settings: RecordingSettings;
  /** Called once, however the clip ends. */
  readonly onEnd: (outcome: ClipOutcome) => void;
}

export class ClipSender {
  readonly #options: ClipOptions;
  readonly #ended = new AbortController();
  #segments = 0;
  #awaitsAck = false;
  #deadline: NodeJS.Timeout | undefined;

  constructor(options: ClipOptions) {
    this.#options = options;
    const { signal } = options.stream;
    const unlink = onAbort(signal, () =>
      this.end(this.#awaitsAck ? undefined : `the hub was lost: ${messageOf(signal.reason)}`),
    );
    onAbort(this.#ended.signal, unlink);
    // The response to `open` must leave first.
    queueMicrotask(() =>
      this.#send().catch((error) => this.close(Reason.unexpectedFailure, messageOf(error))),
    );
  }

  /** Whether all has been sent, and only the hub's `ack` is outstanding. */
  get awaitsAck(): boolean {
    return this.#awaitsAck;
  }

  /** Takes an event of the hub's. A `streamId` is unique only within its data stream. */
  receive(
    topic: 'ack' | 'close',
    { streamId, reason, endOfStream }: Dictionary,
    stream: DataStream,
  ): void {
    if (stream !== this.#options.stream || streamId !== this.#options.streamId) return;
    if (topic === 'close') {
      const isFailure = reason !== Reason.normal && reason !== Reason.cancelled;
      this.end(isFailure ? `the hub ended it (${describeReason(reason)})` : undefined);
    } else if (this.#awaitsAck || endOfStream === true) this.end();
  }

  /** Ends the clip, and tells the hub why. */
  close(reason: Reason, failure?: string): void {
    const { stream, streamId } = this.#options;
    if (!this.#ended.signal.aborted) void stream.send(DATA_SEND, 'close', { streamId, reason });
    this.end(failure);
  }

  /** Ends the clip without a word to the hub. */
  end(failure?: string): void {
    if (this.#ended.signal.aborted) return;
    clearTimeout(this.#deadline);
    this.#ended.abort();
    this.#options.onEnd({ fragments: Math.max(0, this.#segments - 1), failure });
  }

  async #send(): Promise<void> {
    const { recorder, settings } = this.#options;
    const { signal } = this.#ended;
    const began = performance.now();
    const patience = settings.fragmentLength + SOURCE_GRACE;
    const expectSegment = (): void =>
      this.#expect(patience, () =>
        this.close(Reason.timeout, `no video came in ${patience / 1000} s`),
      );
    expectSegment();
    for await (const data of recorder.clip(signal)) {
      // Hubs refuse an end that comes without a fragment.
      if (data.length === 0) continue;
      const isLast = this.#segments > 0 && performance.now() - began >= LONGEST_CLIP;
      await this.#sendSegment(data, isLast);
      if (isLast) return this.#awaitAck();
      expectSegment();
    }
    if (this.#segments > 1) this.close(Reason.normal);
    else this.close(Reason.unexpectedFailure, 'the source ended without video');
  }

  async #sendSegment(data: Uint8Array, isLast: boolean): Promise<void> {
    const { stream, streamId } = this.#options;
    const { signal } = this.#ended;
    for (const chunk of chunksOf({ number: ++this.#segments, data, isLast })) {
      // This is what keeps the rest of a fragment back once the camera is turned off.
      signal.throwIfAborted();
      this.#expect(READ_WITHIN, () => {
        this.end('the hub stopped reading');
        stream.close();
      });
      await abortable(stream.send(DATA_SEND, 'data', { streamId, ...chunk }), signal);
    }
  }

  #awaitAck(): void {
    this.#awaitsAck = true;
    this.#expect(ACK_WITHIN, () => this.close(Reason.cancelled, 'the hub did not acknowledge it'));
  }

  /** Replaces the deadline. */
  #expect(milliseconds: number, missed: () => void): void {
    clearTimeout(this.#deadline);
    if (!this.#ended.signal.aborted) this.#deadline = setTimeout(missed, milliseconds);
  }
}
