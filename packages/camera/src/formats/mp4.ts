// Fragmented MP4 (ISO/IEC 14496-12) of H.264 without B-frames, and AAC or Opus. It is written here so
// that a clip or a browser's stream can start from frames in memory, with no process of its own.
import { type AudioFormat, Codec, type Format, type VideoFormat } from './frame.js';

export const VIDEO_TIMESCALE = 90_000;
/** Samples in a frame of AAC-LC. */
export const AAC_FRAME = 1024;

const AAC_RATES = [96, 88.2, 64, 48, 44.1, 32, 24, 22.05, 16, 12, 11.025, 8];
const ONE = 0x10000;
const MATRIX = [ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000];
const BASE_IS_MOOF = 0x020000;
/** A data offset, and each sample's duration, size and flags. */
const RUN_FIELDS = 0x000701;
const SampleFlags = { key: 0x02000000, dependent: 0x01010000 } as const;

export interface Sample {
  readonly data: Buffer;
  readonly isKey: boolean;
  /** In ticks of `VIDEO_TIMESCALE`, or of the sample rate. */
  readonly duration: number;
}

/** One track's part of a fragment. */
export interface Run {
  /** In the track's ticks. */
  readonly start: number;
  readonly samples: readonly Sample[];
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [at, value] of values.entries()) bytes.writeUInt32BE(value >>> 0, 4 * at);
  return bytes;
}

const sizeOf = (parts: readonly Buffer[]): number =>
  parts.reduce((sum, { length }) => sum + length, 0);

const box = (type: string, ...content: Buffer[]): Buffer =>
  Buffer.concat([words(8 + sizeOf(content)), Buffer.from(type), ...content]);

/** The AudioSpecificConfig of AAC-LC. */
export function aacSetup(sampleRate: number, channels: number): Buffer {
  const rate = AAC_RATES.indexOf(sampleRate / 1000);
  return words((2 << 11) | (rate << 7) | (channels << 3)).subarray(2);
}

function videoEntry({ width, height, setup = Buffer.alloc(0) }: VideoFormat): Buffer {
  const dotsPerInch = 72 * ONE;
  return box(
    'avc1',
    words(0, 1, 0, 0, 0, 0, width * ONE + height, dotsPerInch, dotsPerInch, 0),
    Buffer.of(0, 1, ...Buffer.alloc(32), 0, 24, 0xff, 0xff),
    box('avcC', setup),
  );
}

function audioEntry({ codec, sampleRate, channels, setup }: AudioFormat): Buffer {
  const common = words(0, 1, 0, 0, channels * ONE + 16, 0, sampleRate * ONE);
  if (codec === Codec.opus)
    return box('Opus', common, box('dOps', words(channels * ONE, sampleRate), Buffer.alloc(3)));
  const descriptor = (tag: number, ...bytes: number[]): number[] => [tag, bytes.length, ...bytes];
  const specific = descriptor(5, ...(setup ?? aacSetup(sampleRate, channels)));
  const decoder = descriptor(4, 0x40, 0x15, ...Buffer.alloc(11), ...specific);
  const stream = descriptor(3, 0, 0, 0, ...decoder, ...descriptor(6, 2));
  const esds = box('esds', words(0), Buffer.from(stream));
  return box('mp4a', common, esds);
}

function track(format: Format, id: number): Buffer {
  const { size, volume, timescale, handler, header, entry } =
    format.kind === 'video'
      ? {
          size: [format.width * ONE, format.height * ONE],
          volume: 0,
          timescale: VIDEO_TIMESCALE,
          handler: 'vide',
          header: box('vmhd', words(1, 0, 0)),
          entry: videoEntry(format),
        }
      : {
          size: [0, 0],
          volume: 1 << 24,
          timescale: format.sampleRate,
          handler: 'soun',
          header: box('smhd', words(0, 0)),
          entry: audioEntry(format),
        };
  const tables = box(
    'stbl',
    box('stsd', words(0, 1), entry),
    ...['stts', 'stsc', 'stco'].map((type) => box(type, words(0, 0))),
    box('stsz', words(0, 0, 0)),
  );
  const inThisFile = box('dinf', box('dref', words(0, 1), box('url ', words(1))));
  const noLanguage = 0x55c4 * ONE;
  return box(
    'trak',
    box('tkhd', words(3, 0, 0, id, 0, 0, 0, 0, 0, volume, ...MATRIX, ...size)),
    box(
      'mdia',
      box('mdhd', words(0, 0, 0, timescale, 0, noLanguage)),
      box('hdlr', words(0, 0), Buffer.from(handler), Buffer.alloc(13)),
      box('minf', header, inThisFile, tables),
    ),
  );
}

/** `ftyp` and `moov`. */
export function mp4Initialization(formats: readonly Format[]): Buffer {
  const nextId = formats.length + 1;
  const movie = words(0, 0, 0, 1000, 0, ONE, 1 << 24, 0, 0, ...MATRIX, 0, 0, 0, 0, 0, 0, nextId);
  return Buffer.concat([
    box('ftyp', Buffer.from('iso5'), words(512), Buffer.from('iso5iso6mp41')),
    box(
      'moov',
      box('mvhd', movie),
      ...formats.map((format, at) => track(format, at + 1)),
      box('mvex', ...formats.map((_, at) => box('trex', words(0, at + 1, 1, 0, 0, 0)))),
    ),
  ]);
}

function trackFragment({ start, samples }: Run, id: number, offset: number): Buffer {
  const table = samples.map(({ duration, data, isKey }) =>
    words(duration, data.length, isKey ? SampleFlags.key : SampleFlags.dependent),
  );
  return box(
    'traf',
    box('tfhd', words(BASE_IS_MOOF, id)),
    box('tfdt', words(1 << 24, start / 2 ** 32, start)),
    box('trun', words(RUN_FIELDS, samples.length, offset), Buffer.concat(table)),
  );
}

/** `moof` and `mdat`, with a run for each format of the initialization. Numbers count from 1. */
export function mp4Fragment(number: number, runs: readonly Run[]): Buffer {
  const data = runs.map(({ samples }) => samples.map((sample) => sample.data));
  const moof = (offset: number): Buffer =>
    box(
      'moof',
      box('mfhd', words(0, number)),
      ...runs.flatMap((run, at) =>
        run.samples.length > 0
          ? [trackFragment(run, at + 1, offset + sizeOf(data.slice(0, at).flat()))]
          : [],
      ),
    );
  const mdat = [words(8 + sizeOf(data.flat())), Buffer.from('mdat'), ...data.flat()];
  return Buffer.concat([moof(moof(0).length + 8), ...mdat]);
}
