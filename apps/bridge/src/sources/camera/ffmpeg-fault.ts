import { checkFfmpeg } from '@hapstack/camera';
import { messageOf } from '@hapstack/util';

/** What keeps cameras from working with this ffmpeg, if anything does. */
export async function ffmpegFault(
  program: string,
): Promise<{ readonly message: string; readonly advice: string } | undefined> {
  try {
    const { missingEncoders } = await checkFfmpeg(program);
    if (missingEncoders.length === 0) return undefined;
    return {
      message: `${JSON.stringify(program)} was built without ${missingEncoders.join(' and ')}`,
      advice: 'Install a full ffmpeg: cameras transcode with libx264, and send sound with libopus.',
    };
  } catch (error) {
    return {
      message: `Cameras need ffmpeg, and ${messageOf(error)}`,
      advice:
        'Install ffmpeg, or give its path as "ffmpeg:" under "camera:". All else works without it.',
    };
  }
}
