// A paired camera as the media of one of our own, so that a bridge can serve it again. Nothing is
// transcoded: each viewer gets one of the device's streams.
import type { Id, SnapshotRequest } from '@hapstack/accessory-model';
import type { Device } from '@hapstack/controller';
import { abortable, onAbort } from '@hapstack/util';
import { Broadcast, race } from '../flow.js';
import { type AudioFrame, Codec, isAudio, isVideo, type VideoFrame } from '../formats/frame.js';
import type { Media, Size, StreamRequest } from '../media.js';
import { sendAudio, sendVideo } from '../outputs/live.js';
import { Viewer } from './viewer.js';

export interface DeviceMediaOptions {
  /** The camera, where the device is a bridge. */
  readonly aid?: Id | undefined;
}

/** Media for `addCamera` that comes from a paired camera. Its sound passes only if it is Opus. */
export function deviceMedia(
  device: Device | (() => Device),
  { aid }: DeviceMediaOptions = {},
): Media {
  const current = (): Device => (typeof device === 'function' ? device() : device);
  /** What each picture was asked for with. */
  const requests = new WeakMap<Uint8Array, SnapshotRequest>();
  // Aborting a request would close the device's connection, and with it every stream.
  const snapshot = (request: SnapshotRequest, signal: AbortSignal): Promise<Uint8Array> =>
    abortable(current().snapshot({ ...request, aid }), signal);
  return {
    async capture(signal, request = { width: 1280, height: 720 }) {
      const picture = await snapshot(request, signal);
      requests.set(picture, request);
      return picture;
    },
    async resize(picture, { width, height }: Size, signal) {
      const request = requests.get(picture);
      if (request?.width === width && request.height === height) return picture;
      return snapshot({ ...request, width, height }, signal);
    },
    async stream(request) {
      const { video, audio, signal } = request;
      const { sampleRate, packetTime } = audio ?? {};
      const viewer = await Viewer.open(current(), {
        ...video,
        sampleRate,
        packetTime,
        aid,
        audio: !!audio,
      });
      onAbort(signal, () => void viewer.close());
      request.opened();
      // A camera that cannot change goes on as it was.
      request.onReconfigure((next) => void viewer.reconfigure(next).catch(() => {}));
      await relay(viewer, request);
    },
  };
}

/** Lasts until the viewer is closed, or fails. */
function relay(viewer: Viewer, request: StreamRequest): Promise<void> {
  const [video, audio] = [new Broadcast<VideoFrame>(), new Broadcast<AudioFrame>()];
  async function receive(signal: AbortSignal): Promise<void> {
    onAbort(signal, () => void viewer.close());
    for await (const frame of viewer.received()) {
      if (isVideo(frame)) video.send(frame);
      else if (isAudio(frame) && frame.format.codec === Codec.opus) audio.send(frame);
    }
  }
  return race(
    [],
    (signal) => sendVideo(video.flow, request, signal),
    (signal) => sendAudio(audio.flow, request, signal),
    receive,
  );
}
