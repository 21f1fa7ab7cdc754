// How the web server finds a camera's live video, without loading the camera's code itself.
import type { Accessory } from '@hapstack/accessory-model';

/** Fragmented MP4 for a browser. `size` counts only where the camera must be transcoded. */
export type LiveVideo = (
  signal: AbortSignal,
  size: { readonly width: number; readonly height: number },
) => AsyncIterable<Uint8Array>;

const videos = new WeakMap<Accessory, LiveVideo>();

export function offerLiveVideo(accessory: Accessory, video: LiveVideo): void {
  videos.set(accessory, video);
}

export function liveVideoOf(accessory: Accessory): LiveVideo | undefined {
  return videos.get(accessory);
}
