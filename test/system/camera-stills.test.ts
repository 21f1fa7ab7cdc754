// HTTP cameras whose pictures are not plain JPEGs in a well-declared answer.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { decodeVideo, describePicture } from '../tools/camera/decoder.js';
import { startCameras } from '../tools/camera/home.js';

const pictureAs = (codec) =>
  execFileSync(
    'ffmpeg',
    `-v error -f lavfi -i testsrc2=s=320x180 -frames:v 1 -c:v ${codec} -f image2pipe -`.split(' '),
  );

it('shows a PNG, JPEGs without their end, and MJPEG that is not declared', async () => {
  const [png, jpeg] = [pictureAs('png'), pictureAs('mjpeg')];
  const server = createServer(({ url }, answer) => {
    if (url === '/png') return answer.end(png);
    if (url === '/endless') return answer.end(jpeg.subarray(0, -2));
    answer.write('--frame\r\nContent-Type: image/jpeg\r\n\r\n');
    answer.write(jpeg);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const cameras = {
    png: { source: `${origin}/png` },
    endless: { source: `${origin}/endless` },
    undeclared: { source: 'test-pattern', snapshot: `${origin}/video` },
  };
  const { snapshot, watch } = await startCameras(cameras);
  for (const name of Object.keys(cameras))
    expect(describePicture(await snapshot(name))).toBe('mjpeg 320x180');
  expect(await decodeVideo(await watch('png'))).toMatchObject({ size: '320x180' });
});
