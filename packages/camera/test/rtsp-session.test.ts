import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { RtspSession } from '../src/rtsp/session.js';

const SDP = 'v=0\r\nm=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\n';

/** A camera that offers only UDP, and hangs up after each refusal. `tcp` is its answer to that. */
async function curtCamera(tcp) {
  const camera = { connections: 0 };
  const server = createServer((socket) => {
    camera.connections++;
    socket.on('error', () => {});
    socket.setEncoding('latin1').on('data', (request) => {
      if (socket.writableEnded) return;
      if (!request.includes(`Basic ${btoa('admin:right')}`))
        socket.end('RTSP/1.0 401 Unauthorized\r\nWWW-Authenticate: Basic realm="camera"\r\n\r\n');
      else if (request.includes('RTP/AVP/TCP')) socket.end(tcp);
      else socket.write(`RTSP/1.0 200 OK\r\nContent-Length: ${SDP.length}\r\n\r\n${SDP}`);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  camera.setUp = (password) =>
    RtspSession.use(
      { url: new URL(`rtsp://admin:${password}@127.0.0.1:${server.address().port}`), trust: {} },
      new AbortController().signal,
      async (session) => session.setUp((await session.describe())[0]),
    );
  return camera;
}

test.each(['RTSP/1.0 461 Unsupported Transport\r\n\r\n', ''])(
  'signs in and gets UDP on new connections, where the camera answers %j and hangs up',
  async (tcp) => {
    const camera = await curtCamera(tcp);
    expect((await camera.setUp('right')).transport).toMatch(/^RTP\/AVP;unicast;client_port/);
    expect(camera.connections).toBe(3);
  },
);

test('names a wrong password, and does not go on trying it', async () => {
  const camera = await curtCamera('');
  await expect(camera.setUp('wrong')).rejects.toThrow('401 Unauthorized');
  expect(camera.connections).toBe(2);
});
