import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CameraLog } from '../src/log.js';
import { Snapshots } from '../src/snapshots.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Its pictures are numbered, and each takes `delay` milliseconds. */
function slowCamera(delay) {
  const logger = { warn: vi.fn(), debug: vi.fn() };
  const camera = {
    delay,
    logger,
    capture: vi.fn(
      (signal) =>
        new Promise((resolve, reject) => {
          setTimeout(resolve, camera.delay, Uint8Array.of(camera.capture.mock.calls.length));
          signal.addEventListener('abort', reject);
        }),
    ),
    resize: vi.fn(async ([number], { width }) => Uint8Array.of(number, width)),
    /** Gives the picture's number and width or a status, and the milliseconds that it took. */
    async take(width = 10, reason = undefined) {
      const began = performance.now();
      const outcome = await camera.snapshots.take({ width, height: 10, reason }).then(
        (jpeg) => jpeg.join(' at '),
        ({ status }) => status,
      );
      return [outcome, performance.now() - began];
    },
  };
  const origins = { snapshot: 'http://host/a' };
  camera.snapshots = new Snapshots(camera, new CameraLog({ name: 'Porch' }, logger, origins));
  return camera;
}

async function after(milliseconds, ...promises) {
  await vi.advanceTimersByTimeAsync(milliseconds);
  return (await Promise.all(promises)).flat();
}

test('shares a capture and a size among requests that come together or soon after', async () => {
  const { take, resize } = slowCamera(500);
  const together = await after(1500, take(), take(20), take());
  expect(together).toEqual(['1 at 10', 500, '1 at 20', 500, '1 at 10', 500]);
  expect(await after(2000, take())).toEqual(['1 at 10', 0]);
  expect(resize).toHaveBeenCalledTimes(2);
  expect(await after(500, take())).toEqual(['2 at 10', 500]);
});

test("answers with a slow camera's last picture, but not for an event or after a minute", async () => {
  const { take } = slowCamera(4000);
  expect(await after(10_000, take())).toEqual(['1 at 10', 4000]);
  expect(await after(70_000, take(), take(10, 'event'))).toEqual([
    '1 at 10',
    1000,
    '2 at 10',
    4000,
  ]);
  expect(await after(4000, take())).toEqual(['3 at 10', 4000]);
});

test('waits for a dead camera only once, warns once, and recovers', async () => {
  const camera = slowCamera(1e9);
  expect(await after(600_000, camera.take())).toEqual([-70408, 10_000]);
  expect(await after(600_000, camera.take())).toEqual([-70408, 200]);
  expect(camera.logger.warn.mock.calls).toEqual([
    ['Porch: the snapshot from http://host/a failed: no picture came in 10 s'],
  ]);
  camera.delay = 100;
  expect(await after(100, camera.take())).toEqual(['3 at 10', 100]);
});

test('refuses a size that is none, and too many sizes at once', async () => {
  const { take, capture } = slowCamera(0);
  for (const width of [0, 1.5, 4097]) expect(await take(width)).toEqual([-70410, 0]);
  expect(capture).not.toHaveBeenCalled();
  const outcomes = await after(0, ...Array.from({ length: 9 }, (_, at) => take(at + 1)));
  expect(outcomes.slice(-4)).toEqual(['1 at 8', 0, -70403, 0]);
});

test('ends its capture when cancelled, with no warning', async () => {
  const { take, snapshots, logger } = slowCamera(4000);
  const taken = take();
  await snapshots.cancel();
  expect([await taken, logger.warn.mock.calls]).toEqual([[-70402, 0], []]);
});
