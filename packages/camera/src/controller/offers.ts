// Choosing from what a camera offers, for a live stream and for a recording alike.
import { Status } from '@hapstack/accessory-model';
import { type Codec, decodeRecords } from '@hapstack/tlv8';
import { CameraError } from '../error.js';
import { LEVELS, type Level, PROFILES, type Profile, type Resolution } from '../media.js';

/** The most that is wanted. The largest offer within it is taken, or else the smallest. */
export interface VideoLimits {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  readonly frameRate?: number | undefined;
  readonly profile?: Profile | undefined;
  readonly level?: Level | undefined;
  /** In kbit/s. */
  readonly bitRate?: number | undefined;
}

interface VideoOffer {
  readonly parameters: { readonly profiles: readonly Profile[]; readonly levels: readonly Level[] };
  readonly resolutions: readonly Resolution[];
}

/** The entries of a list of codecs, without those that we do not know. */
export function readOffers<T>(entry: Codec<T>, bytes: Uint8Array): T[] {
  return decodeRecords(bytes).flatMap(({ type, value }) => {
    try {
      return type === 1 ? [entry.decode(value)] : [];
    } catch {
      return [];
    }
  });
}

export function chooseVideo(
  offers: readonly VideoOffer[],
  limits: VideoLimits,
): { resolution: Resolution; profile: Profile; level: Level } {
  const { width = Infinity, height = Infinity, frameRate = Infinity } = limits;
  const ascending = offers
    .flatMap(({ parameters, resolutions }) => resolutions.map((size) => ({ ...size, parameters })))
    .sort((a, b) => a.width * a.height - b.width * b.height || a.frameRate - b.frameRate);
  const small = ascending.filter((one) => one.width <= width && one.height <= height);
  const chosen =
    small.findLast((one) => one.frameRate <= frameRate) ?? small.at(-1) ?? ascending[0];
  if (!chosen) throw new CameraError('REFUSED', 'the camera offers no H.264 video');
  const { parameters, ...resolution } = chosen;
  return {
    resolution,
    profile: highest(PROFILES, parameters.profiles, limits.profile) ?? 'main',
    level: highest(LEVELS, parameters.levels, limits.level) ?? '4.0',
  };
}

function highest<T>(ascending: readonly T[], offered: readonly T[], limit?: T): T | undefined {
  const choices = ascending.filter((one) => offered.includes(one));
  const isAllowed = (one: T): boolean =>
    !limit || ascending.indexOf(one) <= ascending.indexOf(limit);
  return choices.findLast(isAllowed) ?? choices[0];
}

/** For a promise's `catch`: a camera that is off answers with a status that does not say so. */
export function explainRefusal(error: unknown): never {
  if (Object(error).status !== Status.NotAllowedInCurrentState) throw error;
  throw new CameraError('REFUSED', 'the camera is turned off, or set not to stream');
}
