import { CameraOff } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { accessoryPath, messageOf, request } from '../bridge/api.js';
import type { Accessory } from '../bridge/home.js';
import { showTime } from '../model/wording.js';

const REFRESH_MS = 10_000;
const POLL_MS = 400;

type Picture = { url: string; time: number; failure?: never } | { url?: never; failure: string };

export function Snapshot({ accessory: { id, name } }: { readonly accessory: Accessory }): VNode {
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
          <figcaption>{showTime(picture.time)}</figcaption>
        </>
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
    return { failure: messageOf(error) };
  }
}
