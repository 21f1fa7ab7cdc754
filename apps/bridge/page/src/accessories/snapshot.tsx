import { CameraOff } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { accessoryPath, messageOf, request } from '../bridge/api.js';
import type { Accessory } from '../bridge/home.js';
import { showTime } from '../model/wording.js';

const REFRESH_MS = 10_000;
/** Two snapshots at a time, so that slow cameras do not take all six of a browser's connections. */
const lanes: Promise<unknown>[] = [Promise.resolve(), Promise.resolve()];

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
    const taken = Promise.resolve(lanes.shift()).then(async () => {
      const picture = document.hidden ? undefined : await take(id, signal);
      if (picture && !signal.aborted) show(picture);
    });
    lanes.push(taken);
    await taken;
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
  }
}

async function take(id: string, signal: AbortSignal): Promise<Picture> {
  try {
    const response = await request(accessoryPath(id, '/snapshot'), { signal });
    return { url: URL.createObjectURL(await response.blob()), time: Date.now() };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}
