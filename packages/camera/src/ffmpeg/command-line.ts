// ffmpeg's arguments for each job. No key is among them: ffmpeg sends plain RTP to loopback.
import type { AudioSettings, Resolution, Size, VideoSettings } from '../media.js';
import type { Description } from './description.js';
import type { Source } from './source.js';

export const LOOPBACK = '127.0.0.1';
const PATTERN_STILL = { width: 1280, height: 720, frameRate: 1 };
const MOST_PIXELS = 50_000_000;
/** A key frame in one burst would overflow a socket's buffer. Bits a second, and bits at once. */
const PACING = 'bitrate=60000000&burst_bits=400000';

/** How a stream is made. */
export interface Plan {
  readonly copies: boolean;
  readonly hasAudio: boolean;
  readonly delivery: Description['delivery'];
}

/** Splits at spaces, so a user's text never goes through here. */
const words = (...texts: string[]): string[] => texts.flatMap((text) => text.split(' '));

function input({ kind, location }: Source, { width, height, frameRate }: Resolution): string[] {
  switch (kind) {
    case 'pattern':
      return words(`-f lavfi -i testsrc2=s=${width}x${height}:r=${frameRate}[out0];sine[out1]`);
    case 'device':
      return words('-f mpjpeg -fpsprobesize 0 -i pipe:0');
    case 'file':
      return ['-i', location];
    default:
      // Measuring the frame rate would hold back the first second of a live source.
      return [
        ...words(`${kind === 'rtsp' ? '-rtsp_transport tcp ' : ''}-fpsprobesize 0 -i`),
        location,
      ];
  }
}

function timing({ kind }: Source, { delivery, copies }: Plan): string[] {
  if (delivery === 'untimed') return words('-use_wallclock_as_timestamps 1');
  // ffmpeg 5 shuts its bitstream filters at the first loop, so a copy is started anew instead.
  if (delivery === 'recording' && !copies) return words('-re -stream_loop -1');
  return delivery === 'live' && kind !== 'pattern' ? [] : ['-re'];
}

function transcoding(video: VideoSettings): string[] {
  const { width, height, frameRate, profile, level, bitRate } = video;
  // Down only, to even sizes and square pixels.
  const factor = `min(1,min(${width}/(iw*sar),${height}/ih))`;
  const side = (length: string): string => `'max(2,2*trunc(${length}*${factor}/2+0.001))'`;
  return words(
    `-vf fps=${frameRate},scale=${side('iw*sar')}:${side('ih')},setsar=1 -pix_fmt yuv420p`,
    `-c:v libx264 -preset ultrafast -tune zerolatency -profile:v ${profile} -level:v ${level}`,
    `-g ${2 * frameRate} -b:v ${bitRate}k -maxrate ${bitRate}k -bufsize ${2 * bitRate}k`,
  );
}

/** No SDP reaches the viewer, so the filters put SPS and PPS before each key frame. */
const COPYING = words('-c:v copy -bsf:v h264_mp4toannexb,dump_extra');

function opus({ sampleRate, bitRate, packetTime }: AudioSettings): string[] {
  return words(
    `-af aresample=${sampleRate}:async=1 -ac 1 -c:a libopus -application lowdelay`,
    // Opus has no frame of 30 ms.
    `-b:a ${Math.min(Math.max(bitRate, 6), 64)}k -frame_duration ${packetTime === 30 ? 20 : packetTime}`,
  );
}

function rtpTo(port: number, packetSize: number, extra = ''): string[] {
  const query = `localaddr=${LOOPBACK}&pkt_size=${packetSize}${extra}`;
  return words(`-rtpflags skip_rtcp -f rtp udp://${LOOPBACK}:${port}?${query}`);
}

export function streamArguments(
  source: Source,
  plan: Plan,
  { video, audio }: { readonly video: VideoSettings; readonly audio: AudioSettings | undefined },
  ports: { readonly video: number; readonly audio: number },
): string[] {
  return [
    ...timing(source, plan),
    ...input(source, video),
    ...words('-map 0:V:0'),
    ...(plan.copies ? COPYING : transcoding(video)),
    ...rtpTo(ports.video, video.packetSize, `&${PACING}`),
    ...(audio && plan.hasAudio
      ? [...words('-map 0:a:0'), ...opus(audio), ...rtpTo(ports.audio, 1200)]
      : []),
  ];
}

const toJpeg = (quality: number): string[] =>
  words(`-frames:v 1 -pix_fmt yuvj420p -c:v mjpeg -q:v ${quality} -f image2pipe pipe:1`);

export function captureArguments(source: Source): string[] {
  // Before its first key frame, a stream that is joined midway decodes to grey.
  const firstWhole = "-map 0:V:0 -vf select='key+gte(n,150)'";
  return [
    ...words('-threads 1'),
    ...input(source, PATTERN_STILL),
    ...words(firstWhole),
    ...toJpeg(2),
  ];
}

export function deviceArguments({ location }: Source): string[] {
  const output = '-pix_fmt yuvj420p -c:v mjpeg -q:v 3 -flush_packets 1 -f mpjpeg pipe:1';
  return [...words('-f v4l2 -i'), location, ...words(output)];
}

/** Gives the bytes at a URL as they are. ffmpeg does this because cameras ask for Digest logins. */
export function downloadArguments({ location }: Source): string[] {
  return [...words('-xerror -f data -i'), location, ...words('-map 0 -c copy -f data pipe:1')];
}

/** The picture keeps its shape, between black bars. */
export function resizeArguments({ width, height }: Size): string[] {
  const scale = `scale='clip(round(${height}*dar),1,${width})':'clip(round(${width}/dar),1,${height})'`;
  return [
    ...words(
      '-protocol_whitelist pipe -format_whitelist jpeg_pipe,mjpeg,png_pipe,bmp_pipe,webp_pipe,gif',
      `-max_pixels ${MOST_PIXELS} -i pipe:0`,
      `-vf ${scale},format=yuvj444p,pad=${width}:${height}:-1:-1,setsar=1`,
    ),
    ...toJpeg(4),
  ];
}
