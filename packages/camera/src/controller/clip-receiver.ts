// One clip on its way from a camera, over a data stream of its own.
import type { Id } from '@hapstack/accessory-model';
import type { Device } from '@hapstack/controller';
import { type DataStream, type Dictionary, Refusal } from '@hapstack/data-stream';
import { openDataStream } from '@hapstack/data-stream/controller';
import { endsWithin, messageOf, onAbort } from '@hapstack/util';
import { CameraError } from '../error.js';
import { Queue } from '../flow.js';
import { DATA_SEND, describeReason, RECORDING, Reason } from '../recording/messages.js';
import { SegmentJoiner } from '../recording/segments.js';

const STREAM_ID = 1;
// In milliseconds.
const SEGMENT_WITHIN = 20_000;
const GOODBYE_WITHIN = 1000;
/** With this many segments waiting for the loop, the camera is made to wait too. */
const MOST_WAITING = 4;

const REFUSALS: Readonly<Record<number, string>> = {
  [Reason.notAllowed]: 'recording is turned off',
  [Reason.busy]: 'it is recording for another hub',
  [Reason.invalidConfiguration]: 'no configuration has been selected',
};

/** The initialization and then each fragment, until either end has had enough. */
export async function* receiveClip(
  device: Device,
  aid: Id,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const stream = await openDataStream(device, { aid, signal }).catch((error: unknown) => {
    if (!signal?.aborted) throw error;
  });
  if (!stream) return;
  const receiver = new ClipReceiver(stream);
  const unlink = onAbort(signal, () => receiver.segments.end());
  try {
    await stream
      .request(DATA_SEND, 'open', { ...RECORDING, streamId: STREAM_ID, reason: 'motion' })
      .catch(explain);
    for await (const segment of receiver.segments) {
      receiver.taken();
      yield segment;
    }
  } finally {
    unlink();
    await receiver.finish();
  }
}

function explain(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  const { status } = error.details;
  const reason = REFUSALS[Number(status)] ?? describeReason(status);
  throw new CameraError(
    status === Reason.busy ? 'BUSY' : 'REFUSED',
    `the camera refused to record: ${reason}`,
  );
}

class ClipReceiver {
  readonly segments = new Queue<Uint8Array>();
  readonly #stream: DataStream;
  readonly #joiner = new SegmentJoiner();
  readonly #deadline: NodeJS.Timeout;
  /** Our last event. There is none once the camera has closed the clip. */
  #goodbye: readonly [topic: string, message: Dictionary] | undefined = [
    'close',
    { reason: Reason.normal },
  ];

  constructor(stream: DataStream) {
    this.#stream = stream;
    this.#deadline = setInterval(() => {
      if (this.segments.items.length === 0)
        this.#fail(Reason.timeout, `no video came from the camera in ${SEGMENT_WITHIN / 1000} s`);
    }, SEGMENT_WITHIN);
    stream.addProtocol(DATA_SEND, {
      events: { data: (message) => this.#data(message), close: (message) => this.#closed(message) },
    });
    onAbort(stream.signal, () =>
      this.#fail(undefined, `the camera was lost: ${messageOf(stream.signal.reason)}`),
    );
  }

  taken(): void {
    this.#deadline.refresh();
    if (this.segments.items.length < MOST_WAITING) this.#stream.resume();
  }

  async finish(): Promise<void> {
    clearInterval(this.#deadline);
    this.segments.end();
    if (this.#goodbye) {
      const [topic, message] = this.#goodbye;
      void this.#stream.send(DATA_SEND, topic, { streamId: STREAM_ID, ...message });
      // Closing with data unread resets the connection, and the camera could then miss the event.
      // The answer to a later request shows that it has been read.
      this.#stream.resume();
      await endsWithin(
        GOODBYE_WITHIN,
        this.#stream.request('control', 'hello').catch(() => {}),
      );
    }
    this.#stream.close();
  }

  #data(message: Dictionary): void {
    if (message.streamId !== STREAM_ID) return;
    this.#deadline.refresh();
    try {
      for (const segment of this.#joiner.push(message)) this.segments.push(segment);
    } catch (error) {
      this.#fail(Reason.badData, messageOf(error));
      return;
    }
    if (message.endOfStream === true) {
      this.#goodbye = ['ack', { endOfStream: true }];
      this.segments.end();
    } else if (this.segments.items.length >= MOST_WAITING && !this.segments.hasEnded)
      this.#stream.pause();
  }

  #closed({ streamId, reason }: Dictionary): void {
    if (streamId !== STREAM_ID) return;
    if (reason === Reason.normal) this.segments.end();
    this.#fail(undefined, `the camera ended the clip (${describeReason(reason)})`);
  }

  /** With a reason, the camera is told. */
  #fail(reason: Reason | undefined, problem: string): void {
    this.#goodbye = reason === undefined ? undefined : ['close', { reason }];
    this.segments.fail(new CameraError('SOURCE_FAILED', problem));
  }
}
