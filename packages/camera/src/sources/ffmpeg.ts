// The sources that ffmpeg reads. It passes the video on as it is, and the sound as plain samples.
import type { Readable } from 'node:stream';
import { messageOf } from '@hapstack/util';
import { verifies } from '../address.js';
import { CameraError } from '../error.js';
import { LIVE_MATROSKA } from '../ffmpeg/convert.js';
import { type Encoding, encodingArguments, SOFTWARE } from '../ffmpeg/encoders.js';
import { type Run, runFfmpeg, words } from '../ffmpeg/process.js';
import { Codec, type Frame, isAudio } from '../formats/frame.js';
import { H264Framer, nalsOf, parseAvcC } from '../formats/h264.js';
import { splitMatroska } from '../formats/matroska.js';
import type { Sink, SourceOptions } from './source.js';

const PROTOCOLS = 'pipe,tcp,udp,tls,rtp,srtp,http,https,httpproxy,crypto,rtmp,rtmps,srt';
const STILL = /\.(jpe?g|png|bmp|webp)$/i;
const UNTIMED = /^Input #0, (mpjpeg|mjpeg|jpeg_pipe|h264|hevc),/;
/** Measuring the frame rate would hold back the first second of a live source. */
const QUICK_PROBE = '-fpsprobesize 0';
const BY_ARRIVAL = words('-use_wallclock_as_timestamps 1');
/** ffmpeg refuses an output without tracks, so one tiny picture follows any sound, and is ignored. */
const SOUND = {
  input: words('-f lavfi -i color=s=16x16:d=0.04'),
  output: words('-map 0:a:0? -map 1:v -c:v mjpeg -ac 1 -c:a pcm_s16le -max_interleave_delta 1'),
};

interface Input {
  readonly args: readonly string[];
  readonly env?: Run['env'];
  readonly input?: Uint8Array | Readable;
  /** What is done with the video. It is copied unless this is given. */
  readonly video?: readonly string[];
  readonly onInfo?: (line: string) => void;
}

/** H.264 is framed anew, which finds its key frames and describes it. */
function videoInto(sink: Sink): (frame: Frame) => void {
  let h264: { readonly framer: H264Framer; readonly lengthSize: number } | undefined;
  return (frame) => {
    const { codec, setup } = frame.format;
    if (codec !== Codec.h264 || !setup) return sink.onFrame(frame);
    if (!h264) {
      const { parameterSets, lengthSize } = parseAvcC(setup);
      h264 = { framer: new H264Framer(parameterSets), lengthSize };
    }
    const framed = h264.framer.frame(nalsOf(frame.data, h264.lengthSize), frame.time);
    if (framed) sink.onFrame(framed);
  };
}

/** Picture and sound have a pipe each, so sound that is listed and never comes holds up nothing. */
async function read(
  { args, video, ...run }: Input,
  options: SourceOptions,
  sink: Sink,
): Promise<void> {
  const { ffmpeg, audio } = options;
  await runFfmpeg({
    ...ffmpeg,
    ...run,
    args: [
      ...args,
      ...(audio ? SOUND.input : []),
      ...['-map', '0:V:0', ...(video ?? words('-c:v copy')), ...LIVE_MATROSKA, 'pipe:1'],
      ...(audio ? [...SOUND.output, ...LIVE_MATROSKA, 'pipe:3'] : []),
    ],
    signal: sink.signal,
    onOutput: splitMatroska(videoInto(sink)),
    onSecondOutput: splitMatroska((frame) => isAudio(frame) && sink.onFrame(frame)),
  }).catch((error: unknown) => {
    if (!/0:V:0' matches no streams/.test(messageOf(error))) throw error;
    throw new CameraError('SOURCE_FAILED', 'the source has no video');
  });
}

export function readFile(location: string, options: SourceOptions, sink: Sink): Promise<void> {
  // From ffmpeg 6 on, only the image reader's own loop repeats a still picture.
  const loop = STILL.test(location)
    ? '-f image2 -pattern_type none -loop 1 -framerate 5'
    : '-stream_loop -1';
  return read({ args: [...words(`-re -fflags +genpts ${loop} -i`), location] }, options, sink);
}

export function readDevice(path: string, options: SourceOptions, sink: Sink): Promise<void> {
  const video = words('-pix_fmt yuvj420p -c:v mjpeg -q:v 3');
  return read({ args: [...words('-f v4l2 -i'), path], video }, { ...options, audio: false }, sink);
}

export function readPattern(encoding: Encoding, options: SourceOptions, sink: Sink): Promise<void> {
  const { width, height, frameRate } = encoding;
  const picture = `testsrc2=s=${width}x${height}:r=${frameRate}[out0]`;
  const args = words(`-re -f lavfi -i ${picture}${options.audio ? ';sine[out1]' : ''}`);
  return read({ args, video: encodingArguments(SOFTWARE, encoding) }, options, sink);
}

/** The body of an HTTP answer. */
export function readPipe(input: Readable, options: SourceOptions, sink: Sink): Promise<void> {
  return read(
    { args: words(`${QUICK_PROBE} -protocol_whitelist pipe -i pipe:0`), input },
    options,
    sink,
  );
}

/** `tcp://` and `udp://`, which have no login. Bare video has no times, as its format tells. */
export async function readSocket(url: string, options: SourceOptions, sink: Sink): Promise<void> {
  const args = [...words(`${QUICK_PROBE} -i`), url];
  const untimed = new Error();
  const onInfo = (line: string): void => {
    if (UNTIMED.test(line)) throw untimed;
  };
  await read({ args, onInfo }, options, sink).catch((error: unknown) => {
    if (error !== untimed) throw error;
    return read({ args: [...BY_ARRIVAL, ...args] }, options, sink);
  });
}

/** Anyone can read a command line, so the URL goes to ffmpeg's input, as a playlist of one. */
export async function readUrl(url: string, options: SourceOptions, sink: Sink): Promise<void> {
  const { trust } = options;
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const settings = [
    'fpsprobesize 0',
    ...(url.startsWith('rtsp') ? ['rtsp_flags prefer_tcp'] : []),
    ...(/^\w+s:/.test(url) ? [`tls_verify ${Number(verifies(trust))}`] : []),
    ...(/^\w+s:/.test(url) && trust.ca ? [`ca_file ${quoted(trust.ca)}`] : []),
  ];
  // A file or a playlist would come all at once.
  const pace = url.startsWith('http') ? '-re' : '';
  const args = words(
    pace,
    `${QUICK_PROBE} -protocol_whitelist ${PROTOCOLS} -safe 0 -f concat -i pipe:0`,
  );
  // ffmpeg 9 checks the parts of a playlist whatever it is told, against OpenSSL's authorities.
  const env = trust.ca ? { SSL_CERT_FILE: trust.ca } : undefined;
  const readWith = (lines: string[]): Promise<void> =>
    read(
      { args, env, input: Buffer.from([`file ${quoted(url)}`, ...lines].join('\n')) },
      options,
      sink,
    );

  await readWith(settings.map((setting) => `option ${setting}`)).catch((error: unknown) => {
    // ffmpeg 4 takes no options there.
    if (!messageOf(error).includes("unknown keyword 'option'")) throw error;
    if (url.startsWith('rtmps') && verifies(trust))
      throw new CameraError('SOURCE_FAILED', 'checking this certificate needs ffmpeg 5 or later');
    return readWith([]);
  });
}
