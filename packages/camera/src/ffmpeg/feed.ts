// A source with what is known of it. Every run of ffmpeg tells that anew, so nothing is probed.
import type { Logger } from '@hapstack/accessory-model';
import type { VideoSettings } from '../media.js';
import type { Plan } from './command-line.js';
import { type Description, fits } from './description.js';
import type { SharedDevice } from './device.js';
import type { Source } from './source.js';

type VideoMode = 'auto' | 'copy' | 'transcode';

export interface Feed {
  readonly program: string;
  readonly source: Source;
  readonly mode: VideoMode;
  readonly mask: (text: string) => string;
  readonly logger: Logger | undefined;
  readonly device: SharedDevice | undefined;
  description?: Description;
}

function deliveryOf({ kind }: Source, description: Description | undefined): Plan['delivery'] {
  if (kind === 'file') return 'recording';
  if (kind === 'device') return 'untimed';
  return kind === 'http' || kind === 'network' ? (description?.delivery ?? 'live') : 'live';
}

/** Before the source has been seen, this is a guess at the likeliest. */
export function planFor(
  { source, mode, description }: Pick<Feed, 'source' | 'mode' | 'description'>,
  video: VideoSettings,
  wantsAudio: boolean,
): Plan {
  const { kind } = source;
  const mayBeH264 = kind !== 'pattern' && kind !== 'device';
  const copies = description
    ? description.h264 !== undefined && (mode === 'copy' || fits(description, video))
    : mayBeH264;
  return {
    copies: copies && mode !== 'transcode',
    hasAudio: wantsAudio && (description?.hasAudio ?? kind !== 'device'),
    delivery: deliveryOf(source, description),
  };
}
