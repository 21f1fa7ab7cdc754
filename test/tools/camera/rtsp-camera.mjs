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

const SILENT_TRACK = 'm=audio 0 RTP/AVP 8\r\na=control:silent\r\n';
const BACK_CHANNEL = 'm=audio 0 RTP/AVP 8 0\r\na=sendonly\r\na=control:speaker\r\n';

/**
 * Plays an MP4 file in a loop. `tracks` is `['v']`, or `['v', 'a']` with its sound. `listsSound`
 * adds a track that stays silent, and a camera that is `asleep` answers once that has resolved.
 */
export async function startRtspCamera(file, { password, tracks = ['v'], listsSound, asleep }) {
  const clients = new Set();
  /** The RTP packets that came on the ONVIF back channel. */
  const heard = [];
  let plays = 0;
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

  async function answer(client, request) {
    await asleep;
    const [, method] = /(\w+) rtsp:/.exec(request) ?? [];
    const header = (name) => new RegExp(`^${name}: (.*)`, 'im').exec(request)?.[1];
    const reply = (status, lines, body = '') =>
      client.write(
        [`RTSP/1.0 ${status}`, `CSeq: ${header('CSeq')}`, ...lines, '', body].join('\r\n'),
      );
    if (!isLoggedIn(method, header('Authorization'), password))
      return reply('401 Unauthorized', [`WWW-Authenticate: ${CHALLENGE}`]);
    const isBackChannel = header('Require') === 'www.onvif.org/ver20/backchannel';
    const text = sdp + (listsSound ? SILENT_TRACK : '') + (isBackChannel ? BACK_CHANNEL : '');
    if (method === 'DESCRIBE') return reply('200 OK', [`Content-Length: ${text.length}`], text);
    const transport = method === 'SETUP' ? [`Transport: ${header('Transport')}`] : [];
    reply('200 OK', ['Session: 1', ...transport]);
    if (method !== 'PLAY' || isBackChannel) return;
    client.isPlaying = true;
    plays++;
  }

  function read(client, chunk) {
    let rest = chunk;
    for (; rest[0] === 0x24; rest = rest.subarray(4 + rest.readUInt16BE(2)))
      if (rest[1] === 0) heard.push(rest.subarray(4, 4 + rest.readUInt16BE(2)));
    if (rest.length > 0) answer(client, String(rest));
  }

  const server = createServer({ noDelay: true }, (client) => {
    clients.add(client);
    client.on('error', () => {}).on('close', () => clients.delete(client));
    client.on('data', (chunk) => read(client, chunk));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const dropClients = () => {
    for (const client of clients) client.destroy();
  };
  return {
    url: `rtsp://admin:${encodeURIComponent(password)}@127.0.0.1:${server.address().port}/live`,
    dropClients,
    heard,
    /** How often it has been played, and how many connections are open now. */
    plays: () => plays,
    connections: () => clients.size,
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
