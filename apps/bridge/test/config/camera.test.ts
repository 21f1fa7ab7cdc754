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

const withCamera = (camera, services) =>
  JSON.stringify({
    accessories: [{ id: 'a', camera: { source: 'test-pattern', ...camera }, services }],
  });
const fedSensor = {
  type: 'MotionSensor',
  characteristics: { MotionDetected: { command: { watch: ['cat'] } } },
};

it.each([
  [{ recording: true }, ['Switch'], 'Nothing would trigger a recording'],
  [{ motion: true }, [fedSensor], 'already has a source'],
  [{ talkBack: 'onvif' }, [], 'needs RTSP'],
  [{ talkBack: {} }, [], 'one place to go'],
])('refuses the camera %j', async (camera, services, message) => {
  expect(await mistakesOf(withCamera(camera, services))).toEqual([
    expect.stringContaining(message),
  ]);
});

it.each([
  [{ recording: true }, ['Doorbell']],
  [{ recording: true }, [fedSensor]],
  [{ recording: true, motion: { sensitivity: 80 } }, []],
  [{ source: 'rtsp://camera/live', talkBack: { onvif: true } }, []],
])('takes the camera %j', async (camera, services) => {
  expect((await configOf(withCamera(camera, services))).accessories[0].camera).toMatchObject(
    camera,
  );
});
