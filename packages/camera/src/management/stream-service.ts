// One Camera RTP Stream Management service: it ties the characteristics, the state, the relay and
// the media together.

import {
  type Accessory,
  CameraRTPStreamManagement,
  type Characteristic,
  type Connection,
  type HandlerRequest,
  Status,
  StatusError,
} from '@hapstack/accessory-model';
import { endsWithin, messageOf, onAbort } from '@hapstack/util';
import type { CameraLog } from '../log.js';
import type { Media, VideoSettings } from '../media.js';
import { Selection, SetupAnswer, SetupRequest, StreamingStatus } from './messages.js';
import type { Offer } from './offer.js';
import { Relay } from './relay.js';
import { refusal, type StreamSettings } from './settings.js';
import { type Ending, StreamState } from './state.js';
import { Talks } from './talk.js';

const DEADLINE_CHECK_INTERVAL = 250;
/** The phone's other requests wait behind a start. */
const ANSWER_WITHIN = 200;
const NO_CONNECTION = {};

export interface StreamContext {
  readonly media: Media;
  readonly offer: Offer;
  readonly log: CameraLog;
  /** Absent on a camera without sound. */
  readonly mute: Characteristic<boolean> | undefined;
  /** Absent on a camera without talk-back. */
  readonly speakerMute: Characteristic<boolean> | undefined;
  /** Secure Video's switches, on a camera that has them. */
  readonly modes: { readonly isCameraOn: boolean; readonly streamsSound: boolean } | undefined;
}

/** What one viewer's session holds. All of it is released when `ending` aborts. */
interface Viewing {
  readonly ending: AbortController;
  readonly viewer: string;
  readonly listeners: ((video: VideoSettings) => void)[];
  relay?: Relay;
}

export class StreamService {
  readonly #context: StreamContext;
  readonly #state = new StreamState();
  readonly #active: Characteristic<number>;
  readonly #status: Characteristic<Uint8Array>;
  /** Media that has not yet released its source. */
  readonly #running = new Set<Promise<void>>();
  #viewing: Viewing | undefined;
  #closed = false;

  constructor(accessory: Accessory, id: string, context: StreamContext) {
    this.#context = context;
    const values = { ...context.offer, Active: 1 } as const;
    const { characteristics } = accessory.addService(CameraRTPStreamManagement, values, { id });
    this.#status = characteristics.StreamingStatus;
    this.#active = characteristics.Active as Characteristic<number>;
    this.#active
      .setProps({ adminOnly: ['write'] })
      .onChange(() => this.followSwitches())
      .stored();
    if (context.modes) accessory.onUnpaired(() => this.#active.update(1));
    characteristics.SetupEndpoints.codec({ ...SetupRequest, encode: SetupAnswer.encode })
      .onSet((setup, request) => this.#setUp(setup, request))
      .onGet(({ connection }) => this.#state.answerFor(connection ?? NO_CONNECTION));
    characteristics.SelectedRTPStreamConfiguration.codec(Selection)
      .onSet((selection, request) => this.#select(selection, request))
      .onGet(({ connection }) => this.#state.selectionFor(connection ?? NO_CONNECTION));
    this.#showStatus();
  }

  get isActive(): boolean {
    return this.#active.value === 1 && this.#context.modes?.isCameraOn !== false && !this.#closed;
  }

  get isStreaming(): boolean {
    return this.#state.phase === 'streaming';
  }

  /** Takes on another service's Active switch. */
  switchLike(other: StreamService): void {
    this.#active.update(other.#active.value);
  }

  followSwitches(): void {
    if (this.isActive) this.#showStatus();
    else this.end('it was turned off');
  }

  end(reason: string): void {
    if (this.#viewing) this.#end(this.#viewing, { reason });
    else this.#showStatus();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.end('the camera was closed');
    await Promise.all(this.#running);
  }

  #admit({ connection }: HandlerRequest): Connection {
    if (!this.isActive) throw new StatusError(Status.NotAllowedInCurrentState);
    if (!connection?.localAddress) throw refusal('a stream needs an IP connection');
    return connection;
  }

  async #setUp(setup: SetupRequest, request: HandlerRequest): Promise<void> {
    const connection = this.#admit(request);
    if (!this.#state.reserve(connection, setup, performance.now())) return;
    const viewing = this.#reserve(connection);
    const { signal } = viewing.ending;
    try {
      const onReport = () => this.#state.reportCame(performance.now());
      viewing.relay = await Relay.open(setup, connection.localAddress ?? '', onReport, signal);
      if (!signal.aborted) this.#state.answer(viewing.relay.answer);
    } catch (error) {
      this.#end(viewing, { reason: messageOf(error), isFailure: true });
    }
  }

  #reserve({ remoteAddress, signal }: Connection): Viewing {
    const viewing = { ending: new AbortController(), viewer: remoteAddress, listeners: [] };
    this.#viewing = viewing;
    this.#showStatus();
    const close = (): void => this.#end(viewing, { reason: 'the connection closed' });
    const stopListening = onAbort(signal, close);
    const timer = setInterval(() => {
      const ending = this.#state.overdue(performance.now());
      if (ending) this.#end(viewing, ending);
    }, DEADLINE_CHECK_INTERVAL);
    onAbort(viewing.ending.signal, () => {
      stopListening();
      clearInterval(timer);
    });
    return viewing;
  }

  async #select(selection: Selection, request: HandlerRequest): Promise<void> {
    const connection = this.#admit(request);
    const viewing = this.#viewing;
    if (!viewing?.relay) throw refusal('no stream is set up');
    try {
      const command = this.#state.select(connection, selection, performance.now());
      if (command.name === 'start') return this.#start(viewing, viewing.relay, command.settings);
      if (command.name === 'end') return this.#end(viewing, { reason: 'the viewer left' });
      for (const listener of viewing.listeners) listener(command.video);
    } catch (error) {
      if (this.#state.isFailedStart(connection, selection))
        this.#end(viewing, { reason: messageOf(error) });
      throw error;
    }
  }

  /** A start that fails at once is refused. A slow source's video follows the answer. */
  async #start(viewing: Viewing, relay: Relay, settings: StreamSettings): Promise<void> {
    const { signal } = viewing.ending;
    relay.start(settings);
    this.#listen(relay, settings, signal);
    const outcome = new Promise<void>((resolve) => {
      onAbort(signal, resolve);
      this.#track(this.#stream(viewing, relay, settings, resolve));
    });
    await endsWithin(ANSWER_WITHIN, outcome);
    if (signal.aborted) throw new StatusError(Status.CommunicationFailure);
  }

  async #stream(
    viewing: Viewing,
    relay: Relay,
    settings: StreamSettings,
    onOpened: () => void,
  ): Promise<void> {
    const { media, mute, modes, log } = this.#context;
    const { signal } = viewing.ending;
    const { width, height } = settings.video;
    const opened = (): void => {
      if (signal.aborted) return;
      if (!this.isStreaming) {
        log.succeeded('stream');
        log.note(`streaming to ${viewing.viewer}, at up to ${width}×${height}`);
        onOpened();
      }
      this.#state.videoCame(performance.now());
    };
    let reason = 'the source ended';
    try {
      await media.stream({
        video: settings.video,
        audio: mute && settings.audio,
        signal,
        opened,
        sendVideo: (packet) => void (relay.video.send(packet) && opened()),
        sendAudio(packet) {
          if (mute?.value === false && modes?.streamsSound !== false) relay.audio.send(packet);
        },
        onReconfigure: (listener) => void viewing.listeners.push(listener),
      });
    } catch (error) {
      reason = messageOf(error);
    }
    this.#end(viewing, { reason, isFailure: true });
  }

  #listen(relay: Relay, { audioTrack }: StreamSettings, signal: AbortSignal): void {
    const { media, log, speakerMute } = this.#context;
    if (!speakerMute || !audioTrack) return;
    const talks = new Talks(media, log, signal);
    relay.audio.listen(audioTrack.payloadType, (packet) => {
      if (!speakerMute.value && !signal.aborted) talks.hear(packet);
    });
    onAbort(signal, () => this.#track(talks.settled()));
  }

  #track(work: Promise<void>): void {
    this.#running.add(work);
    void work.finally(() => this.#running.delete(work));
  }

  #end(viewing: Viewing, { reason, isFailure }: Ending): void {
    if (this.#viewing !== viewing) return;
    this.#viewing = undefined;
    this.#state.release();
    viewing.ending.abort();
    this.#showStatus();
    const { log } = this.#context;
    if (isFailure) log.failed('stream', reason);
    else log.note(`the stream to ${viewing.viewer} is over: ${reason}`);
  }

  #showStatus(): void {
    const whenFree = this.isActive ? 'available' : 'unavailable';
    this.#status.update(StreamingStatus.encode({ status: this.#viewing ? 'inUse' : whenFree }));
  }
}
