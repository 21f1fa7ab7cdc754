// Our viewer and our hub, in hapctl and in the bridge, with a HAP-NodeJS camera.
import { execFileSync, fork } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { watchCamera } from '@hapstack/camera/controller';
import { expect, it, onTestFinished } from 'vitest';
import { eventually, SETUP_CODE } from '../tools/bridge.js';
import { probe } from '../tools/camera/probe.js';
import { hapctl } from '../tools/hapctl.js';
import { republish } from '../tools/republished.js';
import { tempFolder } from '../tools/temp-folder.js';

async function pairedPeer({ endless } = {}) {
  const folder = tempFolder();
  const [picture, clip] = [join(folder, 'picture.jpg'), join(folder, 'clip.mp4')];
  writeFileSync(picture, Buffer.from('ffd8ffd9', 'hex'));
  // Without loss, so that a fragment takes several chunks.
  const making = `-v error -f lavfi -i testsrc2=size=640x360:rate=15:duration=3 -c:v libx264 -preset ultrafast
    -qp 0 -g 15 -movflags frag_keyframe+empty_moov+default_base_moof+skip_trailer`;
  execFileSync('ffmpeg', [...making.split(/\s+/), clip]);
  const settings = JSON.stringify({
    dataDir: tempFolder(),
    code: SETUP_CODE,
    picture,
    clip,
    endless,
  });
  const child = fork(
    join(import.meta.dirname, '../tools/camera/hap-nodejs-recorder.mjs'),
    [settings],
    { execArgv: [] },
  );
  const quit = () => void (child.connected && child.disconnect());
  onTestFinished(quit);
  const told = [];
  child.on('message', (message) => told.push(message));
  const port = await eventually(() => told.find((message) => message.port).port);
  const ctl = hapctl();
  await ctl.json('pair', `127.0.0.1:${port}`, '--code', SETUP_CODE, '--as', 'peer');
  const tells = (message) => eventually(() => expect(told).toContainEqual(message));
  return {
    ctl,
    folder,
    picture,
    clip,
    told,
    tells,
    quit,
    move: (motion) => child.send({ motion }),
  };
}

it('hapctl record saves the live stream with its sound, and frees the camera', async () => {
  const { ctl, folder, tells } = await pairedPeer();
  const file = join(folder, 'live.mp4');
  expect(await ctl.json('record', 'peer', '--seconds', '2', '--output', file)).toMatchObject({
    file,
    aid: 1,
  });
  const { video, audio } = probe(file);
  expect(video).toMatchObject({ codec: 'h264', size: '640x360', frames: 30 });
  expect(audio.codec).toBe('opus');
  expect(audio.frames).toBeGreaterThan(50);
  await tells({ stream: 'stop' });
});

it('hapctl record feeds a player, and leaves a playable file when the camera is lost', async () => {
  const { ctl, folder, quit } = await pairedPeer();
  const playing = ctl.start('record', 'peer', '--size', '400x300', '--no-sound', '--seconds', '1');
  const chunks = [];
  playing.child.stdout.setEncoding('latin1').on('data', (text) => chunks.push(text));
  expect((await playing.done).status).toBe(0);
  const piped = join(folder, 'piped.mp4');
  writeFileSync(piped, chunks.join(''), 'latin1');
  expect(probe(piped)).toEqual({ video: { codec: 'h264', size: '320x180', frames: 15 } });

  const file = join(folder, 'cut.mp4');
  const recording = ctl.start('record', 'peer', '-o', file);
  await eventually(() => expect(readFileSync(file).includes('mdat')).toBe(true));
  quit();
  expect(await recording.done).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('connection to the camera was lost'),
  });
  expect(probe(file).video.frames).toBeGreaterThan(0);
});

it('hapctl clips selects, arms, and saves a clip for each motion', async () => {
  const { ctl, folder, clip, told, tells, move } = await pairedPeer();
  const saved = join(folder, 'clips');
  const saving = ctl.start('clips', 'peer', '--output', saved, '--count', '2');
  await saving.says('stderr', 'Ctrl-C');
  await tells({ active: true });
  expect(told.findLast(({ selected }) => selected).selected).toMatchObject({
    prebufferLength: 4000,
    videoCodec: {
      parameters: { profile: 1, level: 2, bitRate: 2000, iFrameInterval: 4000 },
      resolution: [640, 360, 15],
    },
    audioCodec: { type: 0, samplerate: 3, bitrate: 64 },
  });
  move(true);
  await saving.says('stdout', 'Saved');
  await tells({ clip: 'acknowledged' });
  move(false);
  // HAP-NodeJS would send the two changes as one.
  await eventually(async () =>
    expect((await ctl.run('get', 'peer', 'MotionDetected', '--json')).stdout).toMatch('false'),
  );
  move(true);
  expect((await saving.done).status).toBe(0);
  const files = readdirSync(saved).map((name) => join(saved, name));
  expect(files.map((file) => readFileSync(file).equals(readFileSync(clip)))).toEqual([true, true]);
  expect(files.map((file) => probe(file).video.frames)).toEqual([45, 45]);
});

it('hapctl clips ends a clip after the motion, and leaves a camera that is off alone', async () => {
  const { ctl, folder, tells, move } = await pairedPeer({ endless: true });
  await ctl.json('set', 'peer', 'HomeKitCameraActive', '0');
  const refused = ctl.start('clips', 'peer', '-o', folder);
  await refused.says('stderr', 'the camera is turned off');
  await refused.stop();

  const saving = ctl.start(
    'clips',
    'peer',
    '-o',
    folder,
    '--turn-on',
    '--after',
    '0.1',
    '--count',
    '1',
  );
  await saving.says('stderr', 'Ctrl-C');
  move(true);
  await eventually(() => expect(readdirSync(folder).join()).toMatch('.part'));
  move(false);
  expect(await saving.done).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/peer-\w+\.mp4 /),
  });
  await tells({ clip: 'closed with 0' });
});

it('hapctl clips closes the clip under way at Ctrl-C', async () => {
  const { ctl, folder, tells, move } = await pairedPeer({ endless: true });
  const saving = ctl.start('clips', 'peer', '-o', folder);
  await saving.says('stderr', 'Ctrl-C');
  move(true);
  await eventually(() => expect(readdirSync(folder).join()).toMatch('.part'));
  await saving.stop();
  await tells({ clip: 'closed with 0' });
});

it('the bridge serves the camera again, with its picture, its video and its sound', async () => {
  const { ctl, folder, picture, tells } = await pairedPeer();
  const { device, find } = await republish(ctl, [{ alias: 'peer' }]);
  const { aid } = await find('Peer.SetupEndpoints');
  const jpeg = await eventually(() => device.snapshot({ aid, width: 640, height: 360 }));
  expect(Buffer.from(jpeg)).toEqual(readFileSync(picture));
  await tells({ snapshot: '640x360' });

  const view = await watchCamera(device, { aid, width: 1280, height: 720 });
  const segments = [];
  for await (const segment of view.mp4({ seconds: 2 })) segments.push(segment);
  const file = join(folder, 'relayed.mp4');
  writeFileSync(file, Buffer.concat(segments));
  expect(probe(file)).toMatchObject({
    video: { size: '640x360', frames: 30 },
    audio: { codec: 'opus' },
  });
  await tells({ stream: 'stop' });
});
