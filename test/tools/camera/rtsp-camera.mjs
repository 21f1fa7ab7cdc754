// An RTSP camera on loopback, as the usual ones behave: it asks for a Digest login, runs whether or
// not anyone watches, and gives SPS and PPS in its SDP alone.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { on, once } from 'node:events';
import { createServer } from 'node:net';

const md5 = (text) => createHash('md5').update(text).digest('hex');

export const CHALLENGE = 'Digest realm="camera", nonce="4711"';

export function isLoggedIn(method, header = '', password) {
  const [uri, response] = [/uri="(.*?)"/, /response="(.*?)"/].map((one) => one.exec(header)?.[1]);
  return response === md5(`${md5(`admin:camera:${password}`)}:4711:${md5(`${method}:${uri}`)}`);
}

/** Plays an MP4 file in a loop. `tracks` is `['v']`, or `['v', 'a']` with its sound. */
export async function startRtspCamera(file, { password, tracks = ['v'] }) {
  const clients = new Set();
  const inlets = await Promise.all(
    tracks.map(async (_, index) => {
      const inlet = createSocket({ type: 'udp4', recvBufferSize: 4 << 20 }).bind(0, '127.0.0.1');
      inlet.on('message', (packet) => {
        const frame = Buffer.of(0x24, 2 * index, packet.length >> 8, packet.length & 255);
        for (const client of clients)
          if (client.isPlaying) client.write(Buffer.concat([frame, packet]));
      });
      await once(inlet, 'listening');
      return inlet;
    }),
  );
  const outputs = tracks.flatMap((track, index) =>
    `-map 0:${track} -c copy -rtpflags skip_rtcp -f rtp udp://127.0.0.1:${inlets[index].address().port}`.split(
      ' ',
    ),
  );
  const args = [...'-v error -nostdin -re -stream_loop -1 -i'.split(' '), file, ...outputs];
  const encoder = spawn('ffmpeg', args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [printed] = await once(encoder.stdout, 'data');
  const sdp = String(printed)
    .replace(/^SDP:\s*|c=.*\r\n|\n$/g, '')
    .split(/(?=m=(?:video|audio))/)
    .map((part, index) => (index ? `${part}a=control:${index - 1}\r\n` : part))
    .join('');

  function answer(client, request) {
    const [, method] = /(\w+) rtsp:/.exec(request) ?? [];
    const header = (name) => new RegExp(`^${name}: (.*)`, 'im').exec(request)?.[1];
    const reply = (status, lines, body = '') =>
      client.write(
        [`RTSP/1.0 ${status}`, `CSeq: ${header('CSeq')}`, ...lines, '', body].join('\r\n'),
      );
    if (!isLoggedIn(method, header('Authorization'), password))
      return reply('401 Unauthorized', [`WWW-Authenticate: ${CHALLENGE}`]);
    if (method === 'DESCRIBE') return reply('200 OK', [`Content-Length: ${sdp.length}`], sdp);
    const transport = method === 'SETUP' ? [`Transport: ${header('Transport')}`] : [];
    reply('200 OK', ['Session: 1', ...transport]);
    client.isPlaying ||= method === 'PLAY';
  }

  const server = createServer({ noDelay: true }, (client) => {
    clients.add(client);
    client.on('error', () => {}).on('close', () => clients.delete(client));
    client.on('data', (request) => request[0] !== 0x24 && answer(client, String(request)));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const dropClients = () => {
    for (const client of clients) client.destroy();
  };
  return {
    url: `rtsp://admin:${encodeURIComponent(password)}@127.0.0.1:${server.address().port}/live`,
    dropClients,
    /** Resolves as the next key frame begins, if it is long enough to be sent in fragments. */
    async keyFrame() {
      for await (const [packet] of on(inlets[0], 'message'))
        if ((packet[12] & 0x1f) === 28 && packet[13] === 0x85) return;
    },
    /** Stays connected, and sends no more. */
    freeze() {
      for (const client of clients) client.isPlaying = false;
    },
    close() {
      encoder.kill('SIGKILL');
      dropClients();
      for (const one of [server, ...inlets]) one.close();
    },
  };
}
