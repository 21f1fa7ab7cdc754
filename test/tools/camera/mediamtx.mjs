// MediaMTX, a real RTSP server, on loopback. scripts/install-camera-peers.sh fetches it.
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const PROGRAM = join(import.meta.dirname, '../../../node_modules/.cache/camera-peers/bin/mediamtx');

export const hasMediaMtx = existsSync(PROGRAM);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Plays each of `files` in a loop, under its name. With `tls`, a `{ cert, key }`, it has RTSPS too. */
export async function startMediaMtx(folder, files, { transport = 'tcp', password, tls }) {
  const [port, tlsPort] = [await freePort(), await freePort()];
  // Below the ports that the system hands out.
  const udpPort = 2 * randomInt(11_000, 15_000);
  const config = join(folder, `mediamtx-${port}.yml`);
  const settings = {
    ...{ rtmp: false, hls: false, webrtc: false, srt: false },
    rtspTransports: [transport],
    rtspAuthMethods: ['digest'],
    rtspAddress: `127.0.0.1:${port}`,
    rtpAddress: `127.0.0.1:${udpPort}`,
    rtcpAddress: `127.0.0.1:${udpPort + 1}`,
    ...(tls && {
      rtspEncryption: 'optional',
      rtspsAddress: `127.0.0.1:${tlsPort}`,
      rtspServerCert: tls.cert,
      rtspServerKey: tls.key,
    }),
    authInternalUsers: [
      { user: 'any', permissions: [{ action: 'publish' }] },
      { user: 'admin', pass: password, permissions: [{ action: 'read' }] },
    ],
    paths: { all_others: {} },
  };
  writeFileSync(config, JSON.stringify(settings));
  const children = [spawn(PROGRAM, [config], { cwd: folder })];
  let log = '';
  children[0].stdout.on('data', (chunk) => {
    log += chunk;
  });
  const close = () => {
    for (const child of children) child.kill('SIGKILL');
  };
  async function logged(text) {
    for (let tries = 0; !log.includes(text); tries++) {
      if (tries > 400) {
        close();
        throw new Error(`MediaMTX never said "${text}":\n${log}`);
      }
      await pause(50);
    }
  }
  await logged('listener opened');
  for (const [name, file] of Object.entries(files)) {
    const output = `-c copy -rtsp_transport ${transport} -f rtsp rtsp://127.0.0.1:${port}/${name}`;
    const args = [...'-v error -re -stream_loop -1 -i'.split(' '), file, ...output.split(' ')];
    children.push(spawn('ffmpeg', args, { stdio: 'ignore' }));
  }
  for (const name of Object.keys(files)) await logged(`is publishing to path '${name}'`);
  const login = `admin:${encodeURIComponent(password)}@127.0.0.1`;
  return {
    url: (name) => `rtsp://${login}:${port}/${name}`,
    tlsUrl: (name) => `rtsps://${login}:${tlsPort}/${name}`,
    /** How each reader of this name so far has been served: `TCP` or `UDP`. */
    readers: (name) =>
      [...log.matchAll(RegExp(`is reading from path '${name}', with (\\w+)`, 'g'))].map(
        ([, how]) => how,
      ),
    close,
  };
}
