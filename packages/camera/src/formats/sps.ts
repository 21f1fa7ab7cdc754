// What H.264's sequence parameter set says about a stream (ITU-T H.264, 7.3.2.1 and E.1).
import type { Profile, Size } from '../media.js';

const PROFILES: Readonly<Record<number, Profile>> = { 66: 'baseline', 77: 'main', 100: 'high' };
const PROFILES_WITH_CHROMA = [44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244];
const HIGHEST_FRAME_RATE = 240;

export interface Sps extends Size {
  /** Absent unless it is progressive, 8-bit 4:2:0, in a profile that HomeKit has. */
  readonly profile: Profile | undefined;
  readonly frameRate: number | undefined;
  readonly hasBFrames: boolean;
}

/** Reads a NAL unit's payload. Past its end, it throws a `RangeError`. */
export class BitReader {
  readonly #bytes: Buffer;
  #at = 8;

  constructor(nal: Buffer) {
    // An encoder puts a 3 after two zero bytes, so that no start code appears.
    this.#bytes = Buffer.from(nal.toString('latin1').replaceAll('\0\0\x03', '\0\0'), 'latin1');
  }

  flag(): boolean {
    const at = this.#at++;
    return ((this.#bytes.readUInt8(at >> 3) << (at & 7)) & 0x80) !== 0;
  }

  bits(count: number): number {
    let value = 0;
    for (let left = count; left > 0; left--) value = 2 * value + Number(this.flag());
    return value;
  }

  /** Exp-Golomb. */
  unsigned(): number {
    let zeros = 0;
    while (!this.flag()) zeros++;
    return 2 ** zeros - 1 + this.bits(zeros);
  }

  signed(): number {
    const code = this.unsigned();
    return code % 2 ? (code + 1) / 2 : -code / 2;
  }

  skipNumbers(count: number): void {
    for (let left = count; left > 0; left--) this.unsigned();
  }
}

/** Gives nothing for one that is cut short. */
export function parseSps(nal: Buffer): Sps | undefined {
  try {
    return readSps(new BitReader(nal));
  } catch {
    return undefined;
  }
}

function readSps(sps: BitReader): Sps {
  const profile = sps.bits(8);
  sps.bits(16); // constraints and level
  sps.unsigned(); // id
  const isPlain = !PROFILES_WITH_CHROMA.includes(profile) || readIsPlainChroma(sps);
  sps.unsigned(); // frame number's size
  const orderType = sps.unsigned();
  if (orderType === 0) sps.unsigned();
  if (orderType === 1) {
    sps.flag();
    sps.skipNumbers(2);
    sps.skipNumbers(sps.unsigned());
  }
  sps.unsigned(); // reference frames
  sps.flag(); // gaps allowed
  const [columns, rows] = [sps.unsigned() + 1, sps.unsigned() + 1];
  const isProgressive = sps.flag();
  sps.bits(isProgressive ? 1 : 2);
  const crop = (): number => 2 * (sps.unsigned() + sps.unsigned());
  const [cropX, cropY] = sps.flag() ? [crop(), crop()] : [0, 0];
  return {
    width: 16 * columns - cropX,
    height: (16 * rows - cropY) * (isProgressive ? 1 : 2),
    profile: isPlain && isProgressive ? PROFILES[profile] : undefined,
    ...readUsability(sps),
  };
}

/** Whether it is 8-bit 4:2:0. */
function readIsPlainChroma(sps: BitReader): boolean {
  const chroma = sps.unsigned();
  if (chroma === 3) sps.flag();
  const extraDepth = sps.unsigned() + sps.unsigned();
  sps.flag(); // lossless
  const scalingLists = sps.flag() ? (chroma === 3 ? 12 : 8) : 0;
  for (let list = 0; list < scalingLists; list++) {
    let left = sps.flag() ? (list < 6 ? 16 : 64) : 0;
    for (let scale = 8; left > 0 && scale !== 0; left--) scale = (scale + sps.signed()) & 0xff;
  }
  return chroma === 1 && extraDepth === 0;
}

/** Some cameras cut this part short, and what was read until then counts. */
function readUsability(sps: BitReader): Pick<Sps, 'frameRate' | 'hasBFrames'> {
  const found = { frameRate: undefined as number | undefined, hasBFrames: false };
  try {
    if (!sps.flag()) return found;
    if (sps.flag() && sps.bits(8) === 255) sps.bits(32); // aspect ratio
    if (sps.flag()) sps.flag(); // overscan
    if (sps.flag() && sps.bits(5) & 1) sps.bits(24); // colours
    if (sps.flag()) sps.skipNumbers(2); // chroma position
    if (sps.flag()) {
      const [tick, scale] = [sps.bits(32), sps.bits(32), sps.flag()];
      if (scale / tick / 2 <= HIGHEST_FRAME_RATE) found.frameRate = scale / tick / 2;
    }
    if ([skipBufferModel(sps), skipBufferModel(sps)].includes(true)) sps.flag();
    sps.flag(); // picture structure
    if (!sps.flag()) return found;
    sps.flag();
    sps.skipNumbers(4);
    found.hasBFrames = sps.unsigned() > 0;
  } catch {}
  return found;
}

/** Says whether there was one. */
function skipBufferModel(sps: BitReader): boolean {
  if (!sps.flag()) return false;
  const count = sps.unsigned() + 1;
  sps.bits(8);
  for (let left = count; left > 0; left--) {
    sps.skipNumbers(2);
    sps.flag();
  }
  sps.bits(20);
  return true;
}
