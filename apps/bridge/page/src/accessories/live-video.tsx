// Plays the bridge's fragmented MP4. A <video> cannot send the token, so it is fed by hand.
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { accessoryPath, messageOf, request } from '../bridge/api.js';

/** Further behind than this, it skips ahead. */
const MOST_DELAY_S = 1.5;
const KEPT_S = 30;

/** An iPhone has only the managed kind. */
const Source: typeof MediaSource | undefined =
  globalThis.MediaSource ?? Reflect.get(globalThis, 'ManagedMediaSource');

interface Props {
  readonly id: string;
  readonly name: string;
  onFailure(reason: string): void;
}

export function LiveVideo({ id, name, onFailure }: Props): VNode {
  const video = useRef<HTMLVideoElement>(null);
  useEffect(() => {
    const stop = new AbortController();
    // The stream ends by itself when the camera changes its format.
    const keepPlaying = async (): Promise<void> => {
      while (!stop.signal.aborted) await play(video.current as HTMLVideoElement, id, stop.signal);
    };
    keepPlaying().catch((error) => stop.signal.aborted || onFailure(messageOf(error)));
    return () => stop.abort();
  }, [id]);
  return (
    <video
      ref={video}
      aria-label={`Live video of ${name}`}
      autoplay
      muted
      playsinline
      disableremoteplayback
    />
  );
}

async function play(video: HTMLVideoElement, id: string, signal: AbortSignal): Promise<void> {
  const response = await request(accessoryPath(id, '/video'), { signal });
  const type = response.headers.get('content-type') ?? '';
  if (!Source?.isTypeSupported(type)) throw new Error('This browser cannot play the video.');
  const source = new Source();
  video.src = URL.createObjectURL(source);
  await once(source, 'sourceopen');
  URL.revokeObjectURL(video.src);
  const buffer = source.addSourceBuffer(type);
  const reader = (response.body as ReadableStream<Uint8Array<ArrayBuffer>>).getReader();
  for (;;) {
    const { value } = await reader.read().catch((cause) => {
      throw new Error('The video has broken off.', { cause });
    });
    if (!value) return;
    if (video.error) throw new Error('This browser cannot play the video.');
    buffer.appendBuffer(value);
    await once(buffer, 'updateend');
    await stayLive(video, buffer);
  }
}

async function stayLive(video: HTMLVideoElement, buffer: SourceBuffer): Promise<void> {
  const { buffered } = buffer;
  if (buffered.length === 0) return;
  const [start, end] = [buffered.start(buffered.length - 1), buffered.end(buffered.length - 1)];
  if (video.currentTime < start || end - video.currentTime > MOST_DELAY_S)
    video.currentTime = Math.max(start, end - MOST_DELAY_S / 3);
  if (end - buffered.start(0) < 2 * KEPT_S) return;
  buffer.remove(0, end - KEPT_S);
  await once(buffer, 'updateend');
}

function once(target: EventTarget, name: string): Promise<unknown> {
  return new Promise((resolve) => target.addEventListener(name, resolve, { once: true }));
}
