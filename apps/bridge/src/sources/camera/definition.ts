import type { SourceDefinition } from '../../source.js';
import { checkCamera } from './checks.js';
import { type CameraKeys, keys, motion, camera as section, talkBack } from './schema.js';

const RECORDING_SERVICES = 3;

export const camera: SourceDefinition<CameraKeys> = {
  keys,
  sections: { camera: section, motion, talkBack },
  checks: { accessory: checkCamera },
  countServices(entry) {
    if (!('camera' in entry)) return 0;
    const { streams = 0, recording, motion, talkBack } = entry.camera ?? {};
    return (
      1 + streams + (recording ? RECORDING_SERVICES : 0) + (motion ? 1 : 0) + (talkBack ? 1 : 0)
    );
  },
  requirements({ accessories }) {
    const programs = new Set(accessories.flatMap(({ camera }) => camera?.ffmpeg ?? []));
    return Promise.all(
      [...programs].map(async (program) => {
        const { ffmpegFault } = await import('./ffmpeg-fault.js');
        const works = `${JSON.stringify(program)} runs, and has the encoders that cameras use`;
        return { topic: 'ffmpeg', message: works, ...(await ffmpegFault(program)) };
      }),
    );
  },
  plans: ({ listen }) => [
    {
      name: 'camera',
      settings: listen,
      serves: ({ camera }) => Boolean(camera),
      open: async (context) => (await import('./index.js')).open(context, listen),
    },
  ],
};
