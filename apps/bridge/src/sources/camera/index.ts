// A camera's failures are no outage of its accessory, whose doorbell and sensors go on working.
import { addCamera, type Camera, type FfmpegOptions, ffmpegMedia } from '@hapstack/camera';
import { count } from '@hapstack/util';
import { offerLiveVideo } from '../../live-video.js';
import type { Source, SourceContext } from '../../source.js';
import { ffmpegFault } from './ffmpeg-fault.js';
import { recordingNote } from './recording-note.js';
import type { CameraConfig, CameraKeys } from './schema.js';

function talkBackOf({ talkBack }: CameraConfig): FfmpegOptions['talkBack'] {
  if (talkBack?.command) return { command: talkBack.command };
  return talkBack?.onvif === true
    ? 'onvif'
    : talkBack?.onvif
      ? { onvif: talkBack.onvif }
      : undefined;
}

/** Hubs fetch clips on a port of their own, at the bridge's `address`. */
export function open({ logger }: SourceContext, address: string | undefined): Source<CameraKeys> {
  const names = new Map<Camera, string>();
  /** By program, so that each is checked once. */
  const checks = new Map<string, Promise<void>>();

  async function check(program: string): Promise<void> {
    const fault = await ffmpegFault(program);
    if (fault) logger.warn(`${fault.message}. ${fault.advice}`);
  }

  return {
    attach({ accessory, config, signal }) {
      if (!config.camera) return;
      const { streams, audio, motion, ffmpeg } = config.camera;
      const recording = config.camera.recording && { address };
      const media = ffmpegMedia({ ...config.camera, talkBack: talkBackOf(config.camera), logger });
      const camera = addCamera(accessory, { media, streams, audio, recording, motion, logger });
      offerLiveVideo(accessory, (signal, size) => media.play(size, signal));
      names.set(camera, accessory.name);
      if (!checks.has(ffmpeg)) checks.set(ffmpeg, check(ffmpeg));
      signal.addEventListener('abort', () => camera.close().then(() => names.delete(camera)));
    },
    health() {
      const problems = [...names].flatMap(([{ problem }, name]) =>
        problem ? [`${name}: ${problem}`] : [],
      );
      const notes = [...names].flatMap(([{ recording }, name]) =>
        recording ? [recordingNote(name, recording)] : [],
      );
      if (problems.length > 0) return { state: 'down', detail: problems.join('; '), notes };
      const viewers = [...names.keys()].reduce((sum, camera) => sum + camera.viewers, 0);
      return {
        state: 'up',
        detail: `${count(names.size, 'camera')}, ${count(viewers, 'viewer')}`,
        notes,
      };
    },
    async close() {
      await Promise.all([...checks.values(), ...[...names.keys()].map((one) => one.close())]);
    },
  };
}
