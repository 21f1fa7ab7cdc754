import type { SourceDefinition } from '../../source.js';
import { type CameraKeys, keys, camera as section } from './schema.js';

export const camera: SourceDefinition<CameraKeys> = {
  keys,
  sections: { camera: section },
  countServices: (entry) => ('camera' in entry ? 1 + (entry.camera?.streams ?? 0) : 0),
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
  plans: () => [
    {
      name: 'camera',
      serves: ({ camera }) => Boolean(camera),
      open: async (context) => (await import('./index.js')).open(context),
    },
  ],
};
