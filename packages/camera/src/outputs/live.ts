// One viewer's stream: the reader's frames as plain RTP.
import { randomInt } from 'node:crypto';
import { onAbort, pause } from '@hapstack/util';
import type { AudioEncoding } from '../ffmpeg/convert.js';
import type { Encoding } from '../ffmpeg/encoders.js';
import { type Flow, Queue, race } from '../flow.js';
import type { AudioFrame, VideoFrame } from '../formats/frame.js';
import { nalsOf } from '../formats/h264.js';
import type { AudioSettings, StreamRequest, VideoSettings } from '../media.js';
import { Changed, type Feed } from '../reader.js';
import { packetize, VIDEO_CLOCK_RATE } from '../rtp/h264.js';
import { OPUS_CLOCK_RATE, opusDuration } from '../rtp/opus.js';
import { encodeHeader, HEADER_SIZE } from '../rtp/packet.js';
import { soundOf } from './sound.js';
import { caughtUp, type Streams } from './streams.js';

const KEY_FRAME_INTERVAL = 2000;
/** A key frame in one burst would overflow the viewer's buffer. This is about 50 Mbit/s. */
const BURST = { packets: 32, interval: 6 };
const MOST_WAITING_FRAMES = 3000;
const PAYLOAD_TYPE = 96;

const encodingOf = (video: VideoSettings): Encoding => ({
  ...video,
  keyFrameInterval: KEY_FRAME_INTERVAL,
});

/** Starting again costs a key frame, which a small change of the bit rate is not worth. */
function isWorthRestart(now: Encoding, next: Encoding): boolean {
  const ratio = next.bitRate / now.bitRate;
  const keys = ['width', 'height', 'frameRate'] as const;
  return ratio >= 1.5 || ratio <= 1 / 1.5 || keys.some((key) => now[key] !== next[key]);
}

/** ffmpeg's own encoder stands in for libopus, though it has only one rate and packet time. */
function opusFor({ sampleRate, bitRate, packetTime }: AudioSettings): AudioEncoding[] {
  // Opus has no frame of 30 ms.
  const libopus = `libopus -application lowdelay -frame_duration ${packetTime === 30 ? 20 : packetTime}`;
  const common = { channels: 1, bitRate: Math.min(Math.max(bitRate, 6), 64) };
  return [
    { ...common, sampleRate, encoder: libopus },
    { ...common, sampleRate: OPUS_CLOCK_RATE, encoder: 'opus -strict -2 -opus_delay 20' },
  ];
}

/** Its SSRC is new, which says that the timestamps start afresh. */
function rtpWriter(): (ticks: number, marker: boolean, payload: Buffer) => Buffer {
  const ssrc = randomInt(2 ** 32);
  return (ticks, marker, payload) => {
    const timestamp = Math.round(ticks) >>> 0;
    const header = encodeHeader({ marker, payloadType: PAYLOAD_TYPE, timestamp, ssrc });
    return Buffer.concat([header, payload]);
  };
}

export function sendVideo(
  frames: Flow<VideoFrame>,
  request: StreamRequest,
  signal: AbortSignal,
): Promise<never> {
  const waiting = new Queue<VideoFrame>();
  const rtp = rtpWriter();

  async function send(signal: AbortSignal): Promise<never> {
    onAbort(signal, () => waiting.abort(signal.reason));
    let burst = { began: 0, packets: 0 };
    for await (const { time, data } of waiting) {
      const payloads = packetize(nalsOf(data), request.video.packetSize - HEADER_SIZE);
      for (const [at, payload] of payloads.entries()) {
        if (burst.packets++ >= BURST.packets) {
          const left = burst.began + BURST.interval - performance.now();
          if (left > 0) await pause(left);
          signal.throwIfAborted();
          burst = { began: performance.now(), packets: 1 };
        }
        request.sendVideo(
          rtp((time * VIDEO_CLOCK_RATE) / 1000, at === payloads.length - 1, payload),
        );
      }
    }
    throw signal.reason;
  }

  const enqueue = (frame: VideoFrame): void => {
    if (waiting.items.length > MOST_WAITING_FRAMES) throw new Changed();
    waiting.push(frame);
  };
  return race([signal], (signal) => frames(enqueue, signal), send);
}

export function sendAudio(
  frames: Flow<AudioFrame>,
  request: StreamRequest,
  signal: AbortSignal,
): Promise<never> {
  const rtp = rtpWriter();
  let ticks = 0;
  return frames(({ data }) => {
    request.sendAudio(rtp(ticks, false, data));
    ticks += (opusDuration(data) * OPUS_CLOCK_RATE) / 1000;
  }, signal);
}

/** A source that fails before it has given a picture ends the stream. Later, it is reconnected. */
export async function streamLive(streams: Streams, request: StreamRequest): Promise<void> {
  const opus = request.audio && opusFor(request.audio);
  let wanted = encodingOf(request.video);
  let hasPicture = false;
  let onReconfigure = (): void => {};
  request.onReconfigure((video) => {
    wanted = encodingOf(video);
    onReconfigure();
  });

  /** Lasts until the viewer asks for what this reader or this encoding cannot give. */
  function watch(signal: AbortSignal): Promise<void> {
    const [encoding, reader] = [wanted, streams.readerFor(wanted)];
    const outdated = new AbortController();
    let canCopy = (): boolean => false;
    onReconfigure = () => {
      const stillSuits = canCopy() && streams.readerFor(wanted) === reader;
      if (!stillSuits && isWorthRestart(encoding, wanted)) outdated.abort(new Changed());
    };
    const work = (feed: Feed, signal: AbortSignal): Promise<never> => {
      canCopy = () => streams.canCopy(feed, wanted);
      const video = streams.h264(caughtUp(feed), wanted, canCopy);
      const tasks = [(signal: AbortSignal) => sendVideo(video, counted, signal)];
      if (opus) {
        const sound = soundOf(streams, feed, opus);
        tasks.push((signal) => sendAudio(sound, request, signal));
      }
      return race([signal], ...tasks);
    };
    return race([signal, outdated.signal], (signal) =>
      streams.keepReading(reader, signal, work, (error) => {
        if (!hasPicture) throw error;
      }),
    );
  }

  const counted: StreamRequest = {
    ...request,
    sendVideo(packet) {
      hasPicture = true;
      request.sendVideo(packet);
    },
  };
  while (!request.signal.aborted)
    await watch(request.signal).catch((error: unknown) => {
      if (!(error instanceof Changed || request.signal.aborted)) throw error;
    });
}
