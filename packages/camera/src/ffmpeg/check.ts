import { CameraError } from '../error.js';
import { runFfmpeg } from './process.js';

const ANSWER_WITHIN = 10_000;
const ENCODERS = ['libx264', 'libopus', 'mjpeg'];

/** Runs ffmpeg once, and names the encoders that it lacks. Rejects if it cannot be run. */
export async function checkFfmpeg(
  program = 'ffmpeg',
): Promise<{ readonly missingEncoders: readonly string[] }> {
  const signal = AbortSignal.timeout(ANSWER_WITHIN);
  const name = JSON.stringify(program);
  const run = { program, args: ['-encoders'], signal, mask: String };
  const listing = await runFfmpeg(run).then(String, (error: CameraError) => {
    if (error.code === 'FFMPEG_MISSING') throw error;
    return '';
  });
  if (!listing.includes('Encoders:'))
    throw new CameraError('FFMPEG_MISSING', `the program ${name} does not answer as ffmpeg does`);
  return { missingEncoders: ENCODERS.filter((encoder) => !listing.includes(` ${encoder} `)) };
}
