// One viewer's ffmpeg. It starts at once on what is known of the source, and starts again only if
// the source turns out otherwise, a recording is over, or the viewer asks for something else.
import { PassThrough } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { CameraError } from '../error.js';
import type { StreamRequest, VideoSettings } from '../media.js';
import { bindSocket } from '../rtp/socket.js';
import { LOOPBACK, type Plan, streamArguments } from './command-line.js';
import type { Description } from './description.js';
import { type Feed, planFor } from './feed.js';
import { type Run, runFfmpeg } from './process.js';

const MOST_WRONG_PLANS = 3;
const MOST_HELD_PACKETS = 2000;
/** Past this, an ffmpeg that lags behind a device misses pictures. */
const MOST_HELD_BYTES = 256 << 10;
const RECEIVE_BUFFER = 2 << 20;

interface Inlet {
  readonly port: number;
  /** Hands over what has come so far, and from now on all that comes. */
  open(): void;
}

/** A loopback port for one track. Packets may overtake the description, and wait for it. */
async function bindInlet(deliver: (packet: Buffer) => void, signal: AbortSignal): Promise<Inlet> {
  const socket = await bindSocket(LOOPBACK, signal);
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER);
  } catch {
    // Some systems refuse a size that Linux only caps.
  }
  let held: Buffer[] | undefined = [];
  let sender: number | undefined;
  socket.on('message', (packet, { port }) => {
    sender ??= port;
    if (port !== sender) return;
    if (!held) deliver(packet);
    else if (held.length < MOST_HELD_PACKETS) held.push(packet);
  });
  return {
    port: socket.address().port,
    open() {
      for (const packet of held ?? []) deliver(packet);
      held = undefined;
    },
  };
}

/** Starting again freezes the picture for a moment, which a small change is not worth. */
function isWorthRestart(now: VideoSettings, next: VideoSettings): boolean {
  const ratio = next.bitRate / now.bitRate;
  const keys = ['width', 'height', 'frameRate'] as const;
  return ratio >= 1.5 || ratio <= 1 / 1.5 || keys.some((key) => now[key] !== next[key]);
}

export class LiveStream {
  readonly #feed: Feed;
  readonly #request: StreamRequest;
  #video: VideoSettings;
  #current?: { readonly plan: Plan; readonly video: VideoSettings; readonly stop: () => void };
  #wrongPlans = 0;
  #hasOpened = false;

  constructor(feed: Feed, request: StreamRequest) {
    this.#feed = feed;
    this.#request = request;
    this.#video = request.video;
  }

  async run(): Promise<void> {
    const { signal } = this.#request;
    this.#request.onReconfigure((video) => this.#reconfigure(video));
    signal.addEventListener('abort', () => this.#current?.stop());
    while (!signal.aborted) {
      if (this.#wrongPlans >= MOST_WRONG_PLANS)
        throw new CameraError('SOURCE_FAILED', 'the source changes its format each time');
      const ending = new AbortController();
      try {
        await this.#runOnce(ending);
        if (this.#current?.plan.delivery !== 'recording') return;
      } catch (error) {
        if (!ending.signal.aborted) throw error;
        if (ending.signal.reason instanceof CameraError) throw ending.signal.reason;
      } finally {
        ending.abort();
      }
    }
  }

  #plan(): Plan {
    return planFor(this.#feed, this.#video, this.#request.audio !== undefined);
  }

  async #runOnce(ending: AbortController): Promise<void> {
    const { signal } = ending;
    const { program, source, mask, logger } = this.#feed;
    const request = this.#request;
    const [plan, video] = [this.#plan(), this.#video];
    this.#current = { plan, video, stop: () => ending.abort() };
    const videoInlet = await bindInlet(request.sendVideo, signal);
    const audioInlet = await bindInlet(request.sendAudio, signal);
    const ports = { video: videoInlet.port, audio: audioInlet.port };
    const onDescription = (description: Description): void => {
      this.#feed.description = description;
      // Only once, so that starting again and again does not pass for video.
      if (!this.#hasOpened) request.opened();
      this.#hasOpened = true;
      if (!isDeepStrictEqual(plan, this.#plan())) {
        this.#wrongPlans++;
        ending.abort();
        return;
      }
      this.#wrongPlans = 0;
      logger?.debug(`${mask(source.location)} is ${plan.copies ? 'copied' : 'transcoded'}`);
      videoInlet.open();
      audioInlet.open();
    };
    const args = streamArguments(source, plan, { video, audio: request.audio }, ports);
    await this.#runFfmpeg({ program, args, signal, mask, onDescription }, ending);
  }

  async #runFfmpeg(run: Run, ending: AbortController): Promise<unknown> {
    const { device } = this.#feed;
    if (!device) return runFfmpeg(run);
    const input = new PassThrough({ highWaterMark: MOST_HELD_BYTES });
    const reading = device
      .read((_, part) => input.writableNeedDrain || input.write(part), run.signal)
      .catch((error: unknown) => ending.abort(error));
    try {
      return await runFfmpeg({ ...run, input });
    } catch (error) {
      ending.abort(error);
      throw error;
    } finally {
      ending.abort();
      await reading;
    }
  }

  #reconfigure(video: VideoSettings): void {
    this.#video = video;
    const current = this.#current;
    if (!current || (current.plan.copies && this.#plan().copies)) return;
    if (isWorthRestart(current.video, video)) current.stop();
  }
}
