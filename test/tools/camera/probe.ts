import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** A file's tracks, by decoding all of it. Any complaint of ffprobe's fails the test. */
export function probe(file) {
  const args = ['-v', 'error', '-count_frames', '-show_streams', '-of', 'json', file];
  const { stdout, stderr } = spawnSync('ffprobe', args, { encoding: 'utf8' });
  expect(stderr).toBe('');
  const tracks = JSON.parse(stdout).streams.map((track) => [
    track.codec_type,
    {
      codec: track.codec_name,
      frames: Number(track.nb_read_frames),
      ...(track.width && { size: `${track.width}x${track.height}` }),
    },
  ]);
  return Object.fromEntries(tracks);
}
