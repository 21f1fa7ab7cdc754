// The H.264 encoders, and the choice among them.
import type { Level, Profile, Resolution } from '../media.js';
import { type Ffmpeg, runFfmpeg, words } from './process.js';

const TRIAL_WITHIN = 5000;
const TRIAL: Encoding = {
  ...{ width: 640, height: 360, frameRate: 30 },
  ...{ profile: 'high', level: '4.0', bitRate: 500, keyFrameInterval: 2000 },
};

/** The most that H.264 may be, in size, frame rate, profile and level. */
export interface Encoding extends Resolution {
  readonly profile: Profile;
  readonly level: Level;
  /** In kbit/s. */
  readonly bitRate: number;
  /** In milliseconds. */
  readonly keyFrameInterval: number;
}

/** Pictures are decoded and scaled in software, and only then handed to the hardware. */
export interface Encoder {
  readonly name: string;
  readonly device?: string;
  readonly filter: string;
  options(encoding: Encoding): string;
}

const PROFILE_NUMBERS = { baseline: 66, main: 77, high: 100 };
/** The fastest preset turns these off, and would make every stream Baseline. */
const X264_TOOLS = { baseline: 'cabac=0', main: 'cabac=1', high: 'cabac=1:8x8dct=1' };

export const SOFTWARE: Encoder = {
  name: 'libx264',
  filter: 'format=yuv420p',
  options: ({ profile, level }) =>
    `-preset ultrafast -tune zerolatency -profile:v ${profile} -level:v ${level} -x264-params ${X264_TOOLS[profile]}`,
};

/** In the order of preference. */
const HARDWARE: readonly Encoder[] = [
  {
    name: 'h264_videotoolbox',
    filter: 'format=nv12',
    options: ({ profile }) => `-realtime 1 -profile:v ${profile}`,
  },
  {
    name: 'h264_nvenc',
    filter: 'format=yuv420p',
    options: ({ profile }) => `-preset p2 -tune ll -delay 0 -profile:v ${profile}`,
  },
  {
    name: 'h264_vaapi',
    device: '-init_hw_device vaapi=gpu -filter_hw_device gpu',
    filter: 'format=nv12,hwupload',
    options: ({ profile }) =>
      `-sei 0 -profile:v ${profile === 'baseline' ? 'constrained_baseline' : profile}`,
  },
  {
    name: 'h264_qsv',
    filter: 'format=nv12',
    options: ({ profile }) => `-async_depth 1 -profile:v ${profile}`,
  },
  {
    name: 'h264_v4l2m2m',
    filter: 'format=yuv420p',
    options: ({ profile }) => `-profile:v ${PROFILE_NUMBERS[profile]}`,
  },
];

/** Encodes at a constant frame rate. The picture is scaled down only, to even sizes and square pixels. */
export function encodingArguments(encoder: Encoder, encoding: Encoding): string[] {
  const { width, height, frameRate, bitRate, keyFrameInterval } = encoding;
  const factor = `min(1,min(${width}/(iw*sar),${height}/ih))`;
  const side = (length: string): string => `'max(2,2*trunc(${length}*${factor}/2+0.001))'`;
  const group = Math.max(1, Math.floor((keyFrameInterval * frameRate) / 1000));
  return words(
    encoder.device ?? '',
    `-vf fps=${frameRate},scale=${side('iw*sar')}:${side('ih')},setsar=1,${encoder.filter}`,
    `-c:v ${encoder.name} ${encoder.options(encoding)} -bf 0 -g ${group}`,
    `-b:v ${bitRate}k -maxrate ${bitRate}k -bufsize ${2 * bitRate}k`,
  );
}

/** Some hardware encoders give no header, which every container wants. So the stream is bare. */
export const BARE_H264: readonly string[] = words(
  '-bsf:v h264_metadata=aud=insert -flush_packets 1 -f h264 pipe:1',
);

/** ffmpeg lists encoders whose hardware is absent, so only a short encode tells. */
async function works(ffmpeg: Ffmpeg, encoder: Encoder): Promise<boolean> {
  const input = words(`-f lavfi -i color=s=${TRIAL.width}x${TRIAL.height}:d=0.2`);
  const args = [...input, ...encodingArguments(encoder, TRIAL), ...BARE_H264];
  const output = runFfmpeg({ ...ffmpeg, args, signal: AbortSignal.timeout(TRIAL_WITHIN) });
  return (await output.catch(() => [])).length > 0;
}

/** By program, so that all cameras share one round of trials. */
const chosen = new Map<string, Promise<Encoder>>();

/** The best encoder that works on this machine. */
export function bestEncoder(ffmpeg: Ffmpeg): Promise<Encoder> {
  const choice =
    chosen.get(ffmpeg.program) ??
    Promise.all(HARDWARE.map((encoder) => works(ffmpeg, encoder))).then(
      (outcomes) => HARDWARE[outcomes.indexOf(true)] ?? SOFTWARE,
    );
  chosen.set(ffmpeg.program, choice);
  return choice;
}
