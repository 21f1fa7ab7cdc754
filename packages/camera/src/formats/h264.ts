// H.264's NAL units, and frames made of them. In a frame each follows its length, as in MP4.
import { Codec, type VideoFormat, type VideoFrame } from './frame.js';
import { BitReader, parseSps } from './sps.js';

const Nal = { slice: 1, idr: 5, sei: 6, sps: 7, pps: 8, delimiter: 9, filler: 12 } as const;
const Slice = { p: 0, b: 1, i: 2 } as const;
const RECOVERY_POINT = 6;
const START_CODE = Buffer.of(0, 0, 1);
const DELIMITER = Buffer.of(0, 0, 1, Nal.delimiter);

const typeOf = (nal: Buffer): number => (nal[0] ?? 0) & 0x1f;

/** NAL units that each follow their length. */
export function nalsOf(data: Buffer, lengthSize = 4): Buffer[] {
  const nals = [];
  for (let at = 0; at + lengthSize < data.length; ) {
    const start = at + lengthSize;
    at = start + data.readUIntBE(at, lengthSize);
    nals.push(data.subarray(start, at));
  }
  return nals;
}

function withLengths(nals: readonly Buffer[], lengthSize: number): Buffer[] {
  return nals.flatMap((nal) => {
    const length = Buffer.allocUnsafe(lengthSize);
    length.writeUIntBE(nal.length % 256 ** lengthSize, 0, lengthSize);
    return [length, nal];
  });
}

/** NAL units with start codes between them (Annex B). */
export function splitAtStartCodes(bytes: Buffer): Buffer[] {
  const nals = [];
  for (let start = 0; start < bytes.length; ) {
    const found = bytes.indexOf(START_CODE, start);
    const next = found < 0 ? bytes.length : found;
    let end = next;
    while (end > start && bytes[end - 1] === 0) end--;
    if (end > start) nals.push(bytes.subarray(start, end));
    start = next + START_CODE.length;
  }
  return nals;
}

/** Gives a function that takes the chunks of an Annex B stream with a delimiter before each frame. */
export function splitAtDelimiters(onFrame: (nals: Buffer[]) => void): (chunk: Buffer) => void {
  let rest = Buffer.alloc(0);
  return (chunk) => {
    rest = Buffer.concat([rest, chunk]);
    for (;;) {
      const end = rest.indexOf(DELIMITER, DELIMITER.length);
      if (end < 0) return;
      onFrame(splitAtStartCodes(rest.subarray(0, end)));
      rest = rest.subarray(end);
    }
  };
}

/** The parameter sets in an `avcC`, and the size of the lengths in its frames. */
export function parseAvcC(avcC: Buffer): { parameterSets: Buffer[]; lengthSize: number } {
  const parameterSets = [];
  let at = 5;
  for (const countMask of [0x1f, 0xff])
    for (let left = avcC.readUInt8(at++) & countMask; left > 0; left--) {
      const start = at + 2;
      at = start + avcC.readUInt16BE(at);
      parameterSets.push(avcC.subarray(start, at));
    }
  return { parameterSets, lengthSize: (avcC.readUInt8(4) & 3) + 1 };
}

function encodeAvcC(sps: Buffer, pps: readonly Buffer[]): Buffer {
  return Buffer.concat([
    Buffer.of(1, ...sps.subarray(1, 4), 0xff, 0xe1),
    ...withLengths([sps], 2),
    Buffer.of(pps.length),
    ...withLengths(pps, 2),
  ]);
}

/** The first number of a PPS is its id, and the second of a slice is its type. */
function numberAt(nal: Buffer, index: number): number {
  try {
    const reader = new BitReader(nal.subarray(0, 12));
    reader.skipNumbers(index);
    return reader.unsigned();
  } catch {
    return 0;
  }
}

/** Makes frames of NAL units. Each key frame gets the parameter sets, wherever they were sent. */
export class H264Framer {
  #sps: Buffer | undefined;
  readonly #pps = new Map<number, Buffer>();
  #format: VideoFormat | undefined;

  constructor(parameterSets: readonly Buffer[] = []) {
    this.#learn(parameterSets);
  }

  /** Gives nothing without a picture, or before the parameter sets are known. */
  frame(units: readonly Buffer[], time: number): VideoFrame | undefined {
    // Some cameras send a whole key frame, with start codes, as if it were the SPS.
    const nals = units.flatMap((nal) => (typeOf(nal) === Nal.sps ? splitAtStartCodes(nal) : [nal]));
    this.#learn(nals);
    const slice = nals.find((nal) => typeOf(nal) === Nal.slice || typeOf(nal) === Nal.idr);
    this.#format ??= this.#describe();
    const format = this.#format;
    if (!slice || !this.#sps || !format?.h264) return undefined;
    const sliceType = numberAt(slice, 1) % 5;
    if (sliceType === Slice.b) format.h264.hasBFrames = true;
    const isKey =
      typeOf(slice) === Nal.idr ||
      nals.some((nal) => typeOf(nal) === Nal.sei && nal[1] === RECOVERY_POINT) ||
      (sliceType === Slice.i && nals.some((nal) => typeOf(nal) === Nal.sps));
    const dropped: number[] = [Nal.delimiter, Nal.filler, ...(isKey ? [Nal.sps, Nal.pps] : [])];
    const kept = nals.filter((nal) => !dropped.includes(typeOf(nal)));
    if (isKey) kept.unshift(this.#sps, ...this.#pps.values());
    return { format, time, isKey, data: Buffer.concat(withLengths(kept, 4)) };
  }

  #learn(nals: readonly Buffer[]): void {
    for (const nal of nals) {
      if (typeOf(nal) === Nal.pps) this.#pps.set(numberAt(nal, 0) & 0xff, Buffer.from(nal));
      if (typeOf(nal) !== Nal.sps || this.#sps?.equals(nal)) continue;
      this.#sps = Buffer.from(nal);
      this.#format = undefined;
    }
  }

  #describe(): VideoFormat | undefined {
    const sps = this.#sps && parseSps(this.#sps);
    if (!this.#sps || !sps || this.#pps.size === 0) return undefined;
    const { width, height, ...h264 } = sps;
    const setup = encodeAvcC(this.#sps, [...this.#pps.values()]);
    return { kind: 'video', codec: Codec.h264, setup, width, height, h264 };
  }
}
