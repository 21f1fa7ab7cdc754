// ffmpeg describes its input before it sends anything. Reading that takes the place of a probe.
import { PROFILES, type Profile, type VideoSettings } from '../media.js';

export interface Description {
  /** Absent unless the video is H.264 of a kind that HomeKit decodes. */
  readonly h264?: {
    readonly profile: Profile;
    readonly width: number;
    readonly height: number;
    readonly frameRate: number | undefined;
  };
  readonly hasVideo: boolean;
  readonly hasAudio: boolean;
  /** `segments` come in bursts, as in HLS. `untimed` pictures have no timestamps, as in MJPEG. */
  readonly delivery: 'live' | 'recording' | 'segments' | 'untimed';
}

function h264Of(line: string): Description['h264'] {
  const name = /Video: h264 \((?:Constrained )?(\w+)\).*, yuvj?420p[(,]/.exec(line)?.[1];
  const profile = PROFILES.find((known) => known === name?.toLowerCase());
  const [, width, height] = /, ([1-9]\d*)x(\d+)/.exec(line) ?? [];
  const frameRate = Number(/, ([\d.]+) fps/.exec(line)?.[1]) || undefined;
  if (!profile || !width || /(top|bottom) (coded )?first/.test(line)) return undefined;
  return { profile, width: Number(width), height: Number(height), frameRate };
}

function deliveryOf(lines: readonly string[]): Description['delivery'] {
  if (lines.some((line) => /^ {2}Duration: \d/.test(line))) return 'recording';
  const format = /^Input #0, (\w+)/.exec(lines[0] ?? '')?.[1] ?? '';
  if (['hls', 'dash'].includes(format)) return 'segments';
  return ['mpjpeg', 'mjpeg', 'jpeg_pipe', 'h264', 'hevc'].includes(format) ? 'untimed' : 'live';
}

/** From the line `Input #0` and the indented ones that follow it. */
export function parseDescription(lines: readonly string[]): Description {
  const streams = lines.filter((line) => /^ {2,4}Stream #0:\d+\S*: /.test(line));
  const video = streams.find(
    (line) => line.includes(': Video: ') && !line.includes('(attached pic)'),
  );
  return {
    h264: video === undefined ? undefined : h264Of(video),
    hasVideo: video !== undefined,
    hasAudio: streams.some(
      (line) => /: Audio: (?!none)/.test(line) && !line.includes(', 0 channels'),
    ),
    delivery: deliveryOf(lines),
  };
}

/** The bit rate does not count: iOS opens with about 300 kbit/s, and takes what it is sent. */
export function fits({ h264 }: Description, wanted: VideoSettings): boolean {
  return (
    h264 !== undefined &&
    h264.width <= wanted.width &&
    h264.height <= wanted.height &&
    Math.floor(h264.frameRate ?? 0) <= wanted.frameRate &&
    PROFILES.indexOf(h264.profile) <= PROFILES.indexOf(wanted.profile)
  );
}
