// RTSP's answers and interleaved packets (RFC 2326), and the SDP that describes a camera's tracks.
import { CameraError } from '../error.js';

const INTERLEAVED = 0x24;
const LONGEST_MESSAGE = 256 << 10;
/** RFC 3551's payload types, which need no `rtpmap`. */
const STATIC_TYPES: Readonly<Record<string, string>> = { 0: 'PCMU/8000', 8: 'PCMA/8000' };

export interface Answer {
  readonly status: number;
  /** Such as `401 Unauthorized`. */
  readonly statusText: string;
  readonly body: string;
  /** Every value of a header. */
  header(name: string): string[];
}

export function interleave(channel: number, packet: Buffer): Buffer {
  const header = Buffer.of(INTERLEAVED, channel, packet.length >> 8, packet.length & 0xff);
  return Buffer.concat([header, packet]);
}

/** Gives a function that takes a connection's chunks. A camera's own requests are skipped. */
export function splitMessages(
  onAnswer: (answer: Answer) => void,
  onPacket: (channel: number, packet: Buffer) => void,
): (chunk: Buffer) => void {
  /** Each gives the length of what it has read, or 0 if that is not whole yet. */
  function readPacket(bytes: Buffer): number {
    const end = bytes.length < 4 ? Infinity : 4 + bytes.readUInt16BE(2);
    if (end > bytes.length) return 0;
    onPacket(bytes.readUInt8(1), bytes.subarray(4, end));
    return end;
  }

  function readText(bytes: Buffer): number {
    if (bytes[0] === 0x0d || bytes[0] === 0x0a) return 1;
    const text = bytes.toString('latin1', 0, LONGEST_MESSAGE);
    if (!/^[A-Z]/.test(text) || text.startsWith('HTTP/'))
      throw new CameraError('SOURCE_FAILED', 'the camera sent something that is not RTSP');
    const gap = /\r?\n\r?\n/.exec(text);
    const lines = text.slice(0, gap?.index).split(/\r?\n/);
    const header = (name: string): string[] =>
      lines
        .filter((line) => line.toLowerCase().startsWith(`${name}:`))
        .map((line) => line.slice(name.length + 1).trim());
    const start = gap ? gap.index + gap[0].length : Infinity;
    const end = start + Number(/^\d+/.exec(header('content-length')[0] ?? '') ?? 0);
    if (end > text.length && text.length === LONGEST_MESSAGE)
      throw new CameraError('SOURCE_FAILED', "the camera's answer is too long");
    if (end > text.length) return 0;
    const [, statusText, status] = /^RTSP\/\S+ +((\d{3}).*)/.exec(text) ?? [];
    if (statusText)
      onAnswer({ status: Number(status), statusText, header, body: text.slice(start, end) });
    return end;
  }

  let rest: Buffer = Buffer.alloc(0);
  return (chunk) => {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    while (rest.length > 0) {
      const length = rest[0] === INTERLEAVED ? readPacket(rest) : readText(rest);
      if (length === 0) return;
      rest = rest.subarray(length);
    }
  };
}

/** One codec of one media section. */
export interface SdpTrack {
  readonly kind: string;
  /** The URL to set it up at. */
  readonly url: string;
  readonly payloadType: number;
  /** In capitals, such as `H264`. */
  readonly encoding: string;
  readonly clockRate: number;
  readonly channels: number;
  /** Those of `fmtp`, by their names in lower case. */
  readonly parameters: ReadonlyMap<string, string>;
  /** ONVIF marks its back channel so. */
  readonly isSendOnly: boolean;
}

/** A relative `control` is appended even after a query, as cameras expect. */
function controlUrl(section: string, base: string): string {
  const control = /^a=control:\s*(\S+)/m.exec(section)?.[1] ?? '*';
  if (/^rtsps?:\/\//i.test(control)) return control;
  return control === '*' ? base : `${base.replace(/\/$/, '')}/${control.replace(/^\//, '')}`;
}

export function parseSdp(sdp: string, base: string): { url: string; tracks: SdpTrack[] } {
  const [session = '', ...sections] = sdp.split(/^m=/m);
  const tracks = sections.flatMap((section) => {
    const [kind = '', , , ...types] = (/.*/.exec(section)?.[0] ?? '').trim().split(/\s+/);
    return types.map(Number).map((payloadType): SdpTrack => {
      const attribute = (name: string): string | undefined =>
        new RegExp(`^a=${name}:\\s*${payloadType}\\s+(.*)`, 'm').exec(section)?.[1]?.trim();
      const map = attribute('rtpmap') ?? STATIC_TYPES[payloadType] ?? '';
      const [encoding = '', clockRate, channels] = map.toUpperCase().split('/');
      const pairs = (attribute('fmtp') ?? '').matchAll(/([\w-]+)=([^;\s]*)/g);
      return {
        ...{ kind, url: controlUrl(section, base), payloadType, encoding },
        clockRate: Number(clockRate) || 90_000,
        channels: Number(channels) || 1,
        parameters: new Map(
          [...pairs].map(([, key = '', value = '']) => [key.toLowerCase(), value]),
        ),
        isSendOnly: /^a=sendonly/m.test(section),
      };
    });
  });
  return { url: controlUrl(session, base), tracks };
}
