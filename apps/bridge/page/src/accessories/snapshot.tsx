import { signal } from '@preact/signals';
import { CameraOff, Play, Square } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { accessoryPath, messageOf, request } from '../bridge/api.js';
import { isVisible } from '../bridge/connection.js';
import type { Accessory } from '../bridge/home.js';
import { inPlainWords, showTime } from '../model/wording.js';
import { notify } from '../shell/notices.js';
import { LiveVideo } from './live-video.js';

const REFRESH_MS = 10_000;
const POLL_MS = 400;

type Picture = { url: string; time: number; failure?: never } | { url?: never; failure: string };

/** The one figure that plays, since each video holds one of a browser's six connections. */
const playing = signal<string>();

export function Snapshot({ accessory }: { readonly accessory: Accessory }): VNode {
  const { id, name, hasVideo } = accessory;
  const figure = useId();
  const isLive = playing.value === figure;
  const setLive = (wanted: boolean): void => {
    playing.value = wanted ? figure : undefined;
  };
  const fail = (reason: string): void => {
    setLive(false);
    notify(inPlainWords(reason));
  };
  const [picture, setPicture] = useState<Picture>();
  useEffect(() => {
    const stop = new AbortController();
    void keepFresh(id, setPicture, stop.signal);
    return () => stop.abort();
  }, [id]);
  useEffect(() => () => picture?.url && URL.revokeObjectURL(picture.url), [picture]);

  return (
    <figure class="snapshot">
      {picture?.url === undefined ? (
        <p>
          {picture && <CameraOff />}
          {picture?.failure ?? 'Taking a picture…'}
        </p>
      ) : (
        <>
          <img src={picture.url} alt={`What ${name} sees`} />
          {!isLive && <figcaption>{showTime(picture.time)}</figcaption>}
        </>
      )}
      {isLive && isVisible.value && <LiveVideo id={id} name={name} onFailure={fail} />}
      {hasVideo && (
        <button
          type="button"
          aria-label={`${isLive ? 'Stop' : 'Watch'} live: ${name}`}
          onClick={() => setLive(!isLive)}
        >
          {isLive ? <Square /> : <Play />}
          {isLive ? 'Stop' : 'Live'}
        </button>
      )}
    </figure>
  );
}

async function keepFresh(
  id: string,
  show: (picture: Picture) => void,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const picture = document.hidden ? undefined : await take(id, signal);
    if (picture && !signal.aborted) show(picture);
    await new Promise((resolve) => setTimeout(resolve, picture ? REFRESH_MS : POLL_MS));
  }
}

/** Gives nothing while the bridge still waits for the camera. */
async function take(id: string, signal: AbortSignal): Promise<Picture | undefined> {
  try {
    const response = await request(accessoryPath(id, '/snapshot', { poll: '' }), { signal });
    const image = await response.blob();
    if (response.status === 202) return undefined;
    return { url: URL.createObjectURL(image), time: Date.now() };
  } catch (error) {
    return { failure: inPlainWords(messageOf(error)) };
  }
}
