// Frames to and from ffmpeg's pipes. Matroska carries any codec with its timestamps, and a stream
// of one track needs only these few of its elements (RFC 9559).
import { CameraError } from '../error.js';
import { type Format, type Frame, LARGEST_FRAME } from './frame.js';

const Id = {
  header: 0x1a45dfa3,
  docType: 0x4282,
  segment: 0x18538067,
  info: 0x1549a966,
  timestampScale: 0x2ad7b1,
  tracks: 0x1654ae6b,
  track: 0xae,
  trackNumber: 0xd7,
  trackType: 0x83,
  frameDuration: 0x23e383,
  codec: 0x86,
  codecPrivate: 0x63a2,
  video: 0xe0,
  width: 0xb0,
  height: 0xba,
  audio: 0xe1,
  sampleRate: 0xb5,
  channels: 0x9f,
  bitDepth: 0x6264,
  cluster: 0x1f43b675,
  timestamp: 0xe7,
  simpleBlock: 0xa3,
  blockGroup: 0xa0,
  block: 0xa1,
  reference: 0xfb,
} as const;
const PARENTS: readonly number[] = (
  ['segment', 'tracks', 'track', 'video', 'audio', 'cluster'] as const
).map((name) => Id[name]);
const TrackType = { video: 1, audio: 2 } as const;
const UNKNOWN_SIZE = Buffer.of(0xff);
const FIRST_TRACK = 0x81;
const KEY_FLAG = 0x80;

const idBytes = (id: number): Buffer => Buffer.from(id.toString(16), 'hex');

function element(id: number, ...content: Buffer[]): Buffer {
  const size = Buffer.of(0x08, 0, 0, 0, 0);
  size.writeUInt32BE(
    content.reduce((sum, { length }) => sum + length, 0),
    1,
  );
  return Buffer.concat([idBytes(id), size, ...content]);
}

function integer(id: number, value: number): Buffer {
  const bytes = Buffer.alloc(6);
  bytes.writeUIntBE(Math.min(Math.max(0, Math.round(value)), 2 ** 47), 0, 6);
  return element(id, bytes);
}

function float(id: number, value: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return element(id, bytes);
}

/** What comes before the first frame. `frameDuration` is in milliseconds. */
export function matroskaHeader(format: Format, frameDuration?: number): Buffer {
  const details =
    format.kind === 'video'
      ? [integer(Id.width, format.width), integer(Id.height, format.height)]
      : [
          float(Id.sampleRate, format.sampleRate),
          integer(Id.channels, format.channels),
          integer(Id.bitDepth, 16),
        ];
  const track = element(
    Id.track,
    integer(Id.trackNumber, 1),
    integer(Id.trackType, TrackType[format.kind]),
    ...(frameDuration ? [integer(Id.frameDuration, frameDuration * 1e6)] : []),
    element(Id.codec, Buffer.from(format.codec)),
    ...(format.setup ? [element(Id.codecPrivate, format.setup)] : []),
    element(Id[format.kind], ...details),
  );
  return Buffer.concat([
    element(Id.header, element(Id.docType, Buffer.from('matroska'))),
    idBytes(Id.segment),
    UNKNOWN_SIZE,
    element(Id.info, integer(Id.timestampScale, 1_000_000)),
    element(Id.tracks, track),
  ]);
}

/** One frame, with its time counted from `origin`. */
export function matroskaFrame({ time, isKey, data }: Frame, origin: number): Buffer {
  const block = element(Id.simpleBlock, Buffer.of(FIRST_TRACK, 0, 0, isKey ? KEY_FLAG : 0), data);
  return element(Id.cluster, integer(Id.timestamp, time - origin), block);
}

const numberOf = (bytes: Buffer | undefined): number =>
  bytes?.reduce((value, byte) => value * 256 + byte, 0) ?? 0;

/** The length of an id or a size is told by the zero bits that it begins with. */
const lengthAt = (bytes: Buffer, at: number): number => Math.clz32(bytes[at] ?? 0) - 23;

function formatOf(values: ReadonlyMap<number, Buffer>): Format {
  const number = (id: number): number => numberOf(values.get(id));
  const common = { codec: String(values.get(Id.codec)), setup: values.get(Id.codecPrivate) };
  if (number(Id.trackType) === TrackType.video)
    return { kind: 'video', ...common, width: number(Id.width), height: number(Id.height) };
  const sampleRate = values.get(Id.sampleRate)?.readDoubleBE() ?? 0;
  return { kind: 'audio', ...common, sampleRate, channels: number(Id.channels) };
}

/** Reads the whole elements at the start, and gives the rest. A parent's children follow it. */
function readElements(bytes: Buffer, onElement: (id: number, content: Buffer) => void): Buffer {
  for (let rest = bytes; ; ) {
    const sizeAt = lengthAt(rest, 0);
    const start = sizeAt + lengthAt(rest, sizeAt);
    if (start > rest.length) return rest;
    const id = numberOf(rest.subarray(0, sizeAt));
    const sizeBytes = Buffer.from(rest.subarray(sizeAt, start));
    sizeBytes[0] = sizeBytes.readUInt8(0) & (0xff >> sizeBytes.length);
    const size = PARENTS.includes(id) ? 0 : numberOf(sizeBytes);
    if (size > LARGEST_FRAME) throw new CameraError('SOURCE_FAILED', 'a frame is too large');
    if (start + size > rest.length) return rest;
    onElement(id, rest.subarray(start, start + size));
    rest = rest.subarray(start + size);
  }
}

/** Gives a function that takes the chunks which ffmpeg writes. Only the first track is read. */
export function splitMatroska(onFrame: (frame: Frame) => void): (chunk: Buffer) => void {
  /** The latest value of each element. */
  const values = new Map<number, Buffer>();
  let format: Format | undefined;
  let rest: Buffer = Buffer.alloc(0);

  function readBlock(block: Buffer | undefined, isKey: boolean): void {
    if (block?.[0] !== FIRST_TRACK) return;
    format ??= formatOf(values);
    const time = numberOf(values.get(Id.timestamp)) + block.readInt16BE(1);
    onFrame({ format, time, isKey, data: block.subarray(4) });
  }

  function read(id: number, content: Buffer): void {
    if (id === Id.track && values.has(Id.track)) format ??= formatOf(values);
    if (id === Id.simpleBlock) readBlock(content, (content[3] ?? 0) >= KEY_FLAG);
    else if (id === Id.blockGroup) {
      const group = new Map<number, Buffer>();
      readElements(content, (id, part) => group.set(id, part));
      readBlock(group.get(Id.block), !group.has(Id.reference));
    } else values.set(id, content);
  }

  return (chunk) => {
    rest = readElements(Buffer.concat([rest, chunk]), read);
  };
}
