import { depacketizerFor } from '../rtsp/payloads.js';
import { Refusal, RtspSession } from '../rtsp/session.js';
import { readUrl } from './ffmpeg.js';
import type { Sink, SourceOptions } from './source.js';

/** H.264 and the usual sound are read here. A camera with other codecs is left to ffmpeg. */
export async function readRtsp(
  location: string,
  options: SourceOptions,
  sink: Sink,
): Promise<void> {
  const address = { url: new URL(location), trust: options.trust };
  await RtspSession.use(address, sink.signal, async (session, signal) => {
    const tracks = await session.describe().catch((error: unknown) => {
      // ffmpeg follows a redirect.
      if (error instanceof Refusal && error.status < 400) return [];
      throw error;
    });
    const known = tracks.flatMap((track) => {
      const onPacket = depacketizerFor(track, sink.onFrame);
      return onPacket ? [{ ...track, onPacket }] : [];
    });
    const isSound = ({ kind, isSendOnly }: (typeof tracks)[number]): boolean =>
      options.audio && kind === 'audio' && !isSendOnly;
    const [video, audio] = [known.find(({ kind }) => kind === 'video'), known.find(isSound)];
    if (!video || (!audio && tracks.some(isSound))) return;

    await session.setUp(video, video.onPacket);
    // The picture goes on without a sound track that the camera refuses.
    if (audio) await session.setUp(audio, audio.onPacket).catch(() => {});
    await session.play();
    await session.keepAlive(signal);
  });
  await readUrl(location, options, sink);
}
