import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { configOf, errorOf, folder, mistakesOf } from './files.js';

const withSource = (source) => JSON.stringify({ accessories: [{ id: 'a', camera: { source } }] });

it.each(['clips/a@b.mp4', '2024.01.02.mp4', '/dev/v4l/by-path/pci-0000:00:14.0-video-index0'])(
  'takes the source %s for a path',
  async (source) => {
    const [{ camera }] = (await configOf(withSource(source))).accessories;
    expect(camera.source).toBe(resolve(folder(), source));
  },
);

it.each([
  'admin:sesame@camera/live',
  '192.0.2.1/live',
  '192.0.2.1',
  'camera.local:554/live',
  'rtsp:/host',
  '',
])('refuses the source "%s" as a URL that is not whole', async (source) => {
  const mistakes = await mistakesOf(withSource(source));
  expect(mistakes).toEqual([expect.stringContaining('Start with rtsp://')]);
  expect((await errorOf(withSource(source))).message).not.toContain('sesame');
});
