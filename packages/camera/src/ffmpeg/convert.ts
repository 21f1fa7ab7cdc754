// Frames through ffmpeg. Each track has a process of its own, so that none waits for another.
import { Readable } from 'node:stream';
import { abortable } from '@hapstack/util';
import { CameraError } from '../error.js';
import { type Flow, Queue, race } from '../flow.js';
import { type AudioFrame, type Frame, isAudio, type VideoFrame } from '../formats/frame.js';
import { H264Framer, splitAtDelimiters } from '../formats/h264.js';
import { matroskaFrame, matroskaHeader, splitMatroska } from '../formats/matroska.js';
import type { Size } from '../media.js';
import { BARE_H264, type Encoder, type Encoding, encodingArguments } from './encoders.js';
import { type Ffmpeg, runFfmpeg, words } from './process.js';

/** An ffmpeg that is this many frames behind skips to the next key frame. */
const SKIP_BEHIND = 30;
const MOST_BEHIND = 3000;
const MOST_PIXELS = 50_000_000;

/** The header says all there is to know, so ffmpeg need not look ahead. */
export const FROM_PIPE: readonly string[] = words(
  '-probesize 32 -analyzeduration 1 -fpsprobesize 0 -f matroska -i pipe:0',
);
/** Each frame is passed on as the next one begins. */
export const LIVE_MATROSKA: readonly string[] = words(
  '-cluster_time_limit 0 -cluster_size_limit 0 -flush_packets 1 -f matroska',
);

export interface Conversion {
  readonly decoding?: readonly string[];
  readonly output: readonly string[];
  /** Gives the listener for ffmpeg's output, in which the time `origin` is 0. */
  listen(origin: number): (chunk: Buffer) => void;
}

/** Starts ffmpeg at the first frame. It lasts as long as the flow does. */
export function convert(
  ffmpeg: Ffmpeg,
  frames: Flow<Frame>,
  { decoding = [], output, listen }: Conversion,
  signal: AbortSignal,
): Promise<never> {
  const waiting = new Queue<Frame>();

  function enqueue(frame: Frame): void {
    if (frame.isKey && waiting.items.length > SKIP_BEHIND) waiting.items.length = 0;
    if (waiting.items.length > MOST_BEHIND)
      throw new CameraError('SOURCE_FAILED', 'ffmpeg does not keep up');
    waiting.push(frame);
  }

  async function* matroska(first: Frame): AsyncGenerator<Buffer> {
    yield Buffer.concat([matroskaHeader(first.format), matroskaFrame(first, first.time)]);
    for await (const frame of waiting) yield matroskaFrame(frame, first.time);
  }

  async function run(signal: AbortSignal): Promise<never> {
    const { value: first } = await abortable(waiting[Symbol.asyncIterator]().next(), signal);
    const input = Readable.from(matroska(first), { highWaterMark: 1 });
    const args = [...decoding, ...FROM_PIPE, ...output];
    await runFfmpeg({ ...ffmpeg, args, input, onOutput: listen(first.time), signal });
    throw new CameraError('SOURCE_FAILED', 'ffmpeg ended early');
  }

  return race([signal], (signal) => frames(enqueue, signal), run);
}

export function encodeVideo(
  ffmpeg: Ffmpeg,
  frames: Flow<VideoFrame>,
  encoder: Encoder,
  encoding: Encoding,
): Flow<VideoFrame> {
  return (listener, signal) => {
    const listen = (origin: number) => {
      const framer = new H264Framer();
      let count = 0;
      return splitAtDelimiters((nals) => {
        const frame = framer.frame(nals, origin + (1000 * count++) / encoding.frameRate);
        if (frame) listener(frame);
      });
    };
    // Each further thread would hold back one more frame.
    const decoding = words('-threads 2');
    const output = [...encodingArguments(encoder, encoding), ...BARE_H264];
    return convert(ffmpeg, frames, { decoding, output, listen }, signal);
  };
}

export interface AudioEncoding {
  readonly sampleRate: number;
  readonly channels: number;
  /** In kbit/s. */
  readonly bitRate: number;
  /** ffmpeg's name for the encoder, and any options. */
  readonly encoder: string;
}

/** Gaps in the source are filled with silence. */
export function encodeAudio(
  ffmpeg: Ffmpeg,
  frames: Flow<AudioFrame>,
  { sampleRate, channels, bitRate, encoder }: AudioEncoding,
): Flow<AudioFrame> {
  const output = [
    ...words(
      `-af aresample=${sampleRate}:async=1 -ac ${channels} -c:a ${encoder} -b:a ${bitRate}k`,
    ),
    ...LIVE_MATROSKA,
    'pipe:1',
  ];
  return (listener, signal) => {
    const listen = (origin: number) =>
      splitMatroska((frame) => {
        if (isAudio(frame)) listener({ ...frame, time: origin + frame.time });
      });
    return convert(ffmpeg, frames, { output, listen }, signal);
  };
}

/** A picture that `resize` reads: the last of these frames, which begin with a key frame. */
export function pictureOf(frames: readonly [VideoFrame, ...VideoFrame[]]): Buffer {
  const [{ format, time }] = frames;
  const blocks = frames.map((frame) => matroskaFrame(frame, time));
  // A lone frame that lasts no time would be dropped.
  return Buffer.concat([matroskaHeader(format, 40), ...blocks]);
}

async function encodeJpeg(
  ffmpeg: Ffmpeg,
  input: Uint8Array,
  filters: string,
  signal: AbortSignal,
): Promise<Buffer> {
  const args = words(
    '-protocol_whitelist pipe',
    '-format_whitelist matroska,jpeg_pipe,mjpeg,png_pipe,bmp_pipe,webp_pipe,gif',
    `-max_pixels ${MOST_PIXELS} -fpsprobesize 0 -i pipe:0 -vf ${filters}`,
    '-frames:v 1 -r 25 -pix_fmt yuvj420p -c:v mjpeg -q:v 4 -f image2pipe pipe:1',
  );
  const jpeg = await runFfmpeg({ ...ffmpeg, args, input, signal });
  if (jpeg.length === 0) throw new CameraError('SOURCE_FAILED', 'the source gave no picture');
  return jpeg;
}

/** A still picture of another format, as a JPEG of the same size. */
export function toJpeg(ffmpeg: Ffmpeg, input: Uint8Array, signal: AbortSignal): Promise<Buffer> {
  return encodeJpeg(ffmpeg, input, 'setsar=1', signal);
}

/** A JPEG in which the picture keeps its shape, between black bars. */
export function resize(
  ffmpeg: Ffmpeg,
  input: Uint8Array,
  { width, height }: Size,
  signal: AbortSignal,
): Promise<Buffer> {
  const lastFrame = 'fps=1/3600:eof_action=pass';
  const scale = `scale='clip(round(${height}*dar),1,${width})':'clip(round(${width}/dar),1,${height})'`;
  const pad = `format=yuvj444p,pad=${width}:${height}:-1:-1,setsar=1`;
  return encodeJpeg(ffmpeg, input, `${lastFrame},${scale},${pad}`, signal);
}
