import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Accessory } from '@hapstack/accessory-model';
import { addCamera } from '@hapstack/camera';
import { expect, it, onTestFinished } from 'vitest';
import { eventually, SETUP_CODE } from '../tools/bridge.js';
import { streamServices, Viewer } from '../tools/camera/viewer.mjs';
import { hapctl } from '../tools/hapctl.js';
import { RawClient } from '../tools/raw-client.mjs';
import { decodeTlv } from '../tools/raw-pairing.mjs';
import { connectAs, servePaired } from '../tools/served.js';
import { tempFolder } from '../tools/temp-folder.js';

// Enough of them that the value is cut into fragments.
const SIZES = Array.from({ length: 24 }, (_, at) => [160 * (at + 1), 90 * (at + 1), 30 - at]);

async function startPeer(picture) {
  const video = { resolutions: SIZES, codec: { profiles: [1, 2], levels: [0, 1, 2] } };
  const settings = JSON.stringify({ dataDir: tempFolder(), code: SETUP_CODE, picture, video });
  const program = join(import.meta.dirname, '../tools/camera/hap-nodejs-camera.mjs');
  const child = fork(program, [settings], { execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [{ port }] = await once(child, 'message');
  const requests = [];
  child.on('message', (request) => requests.push(request));
  return { port, requests };
}

/** Every value and status of one session, with what differs from run to run named or cut out. */
async function transcriptOf(client, name) {
  const [service] = await streamServices(client, name);
  const [viewer, late] = [await Viewer.open(client, service), await Viewer.open(client, service)];
  onTestFinished(() => void [viewer.close(), late.close()]);
  const names = {
    session: viewer.sessionId,
    late: late.sessionId,
    videoKey: viewer.video.master.key,
    videoSalt: viewer.video.master.salt,
    audioKey: viewer.audio.master.key,
    audioSalt: viewer.audio.master.salt,
  };
  const show = (bytes) =>
    Object.entries(names).reduce(
      (text, [name, value]) => text.replace(value.toString('hex'), ` ${name} `),
      bytes.toString('hex'),
    );
  const read = async (...types) =>
    Object.fromEntries(
      await types.reduce(
        async (earlier, type) => [...(await earlier), [type, show(await viewer.read(type))]],
        [],
      ),
    );
  const answer = async () =>
    decodeTlv(await viewer.read('118')).map(([tag, value]) => {
      if (tag === 3) return [tag, show(value).replace(/0302....0402....$/, ' ports')];
      return [tag, tag >= 6 ? `${value.length} bytes` : show(value)];
    });
  return {
    idle: await read('114', '115', '116', '117', '118', '120'),
    unknownSession: await late.end(),
    setUp: [await viewer.setUp(), await answer(), await read('120')],
    start: [await viewer.start({ packetTime: 60, reports: false }), await read('117', '120')],
    reconfigure: await viewer.reconfigure({ width: 640, height: 360, bitRate: 802 }),
    busy: [await late.setUp(), await read('118')],
    end: [await viewer.end(), await read('117', '120')],
  };
}

it("gives the same TLV8 values as HAP-NodeJS's camera controller, and reads them alike", async () => {
  const peer = await startPeer();
  const peerClient = await connectAs(peer.port, await RawClient.pair(peer.port, SETUP_CODE));
  const theirs = await transcriptOf(peerClient, 'Peer');

  const heard = [];
  const stream = async ({ video, audio, signal, opened, onReconfigure }) => {
    heard.push({ video, audio });
    onReconfigure((video) => heard.push({ video }));
    opened();
    await once(signal, 'abort');
  };
  const accessory = new Accessory({ id: 'ours', name: 'Ours' });
  addCamera(accessory, {
    media: { stream },
    resolutions: SIZES.map(([width, height, frameRate]) => ({ width, height, frameRate })),
    profiles: ['main', 'high'],
  });
  const ours = await transcriptOf((await servePaired(accessory)).client, 'Ours');
  expect(ours).toEqual(theirs);
  expect(ours).toMatchObject({ unknownSession: -70410, reconfigure: 0, busy: ['busy', {}] });

  await eventually(() => expect(peer.requests).toHaveLength(3));
  const [start, reconfigure] = peer.requests;
  const videoOf = ({ video: { width, height, fps, max_bit_rate } }) => ({
    video: { width, height, frameRate: fps, bitRate: max_bit_rate },
  });
  const { sample_rate, packet_time, max_bit_rate } = start.audio;
  const audio = { sampleRate: 1000 * sample_rate, packetTime: packet_time, bitRate: max_bit_rate };
  expect(heard).toMatchObject([{ ...videoOf(start), audio }, videoOf(reconfigure)]);
});

it('fetches a JPEG from HAP-NodeJS with hapctl snapshot', async () => {
  const [picture, fetched] = ['picture.jpg', 'fetched.jpg'].map((name) => join(tempFolder(), name));
  execFileSync('ffmpeg', [
    ...'-v error -f lavfi -i testsrc2=s=640x360 -frames:v 1'.split(' '),
    picture,
  ]);
  const peer = await startPeer(picture);
  const { json } = hapctl();
  await json('pair', `127.0.0.1:${peer.port}`, '--code', SETUP_CODE, '--as', 'peer');
  await json('snapshot', 'peer', '--size', '640x360', '--output', fetched);
  expect(readFileSync(fetched).equals(readFileSync(picture))).toBe(true);
  await eventually(() => expect(peer.requests).toMatchObject([{ width: 640, height: 360 }]));
});
