import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { Accessory, CameraRTPStreamManagement, Microphone } from '@hapstack/accessory-model';
import { Hosting, read, snapshot, write } from '@hapstack/accessory-model/serving';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addCamera, CameraError, checkFfmpeg, ffmpegMedia } from '../src/index.js';
import { SetupAnswer } from '../src/management/messages.js';
import { hex, rtp } from './bytes.js';
import { command, RECONFIGURE, START, setup } from './messages.js';

const lastUntilEnded = ({ opened, signal }) => {
  opened();
  return once(signal, 'abort');
};

async function serveCamera(stream = lastUntilEnded, options = {}) {
  const accessory = new Accessory({ id: 'porch', name: 'Porch' });
  const picture = async () => Uint8Array.of(1);
  const media = { stream: vi.fn(stream), capture: picture, resize: picture };
  const camera = addCamera(accessory, { media, streams: 1, ...options });
  const hosting = new Hosting(accessory, {});
  hosting.start();
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  onTestFinished(async () => {
    socket.close();
    hosting.close();
    await camera.close();
  });
  const closed = new AbortController();
  const connection = {
    remoteAddress: '127.0.0.1',
    localAddress: '127.0.0.1',
    signal: closed.signal,
  };
  const phone = { controllerId: 'phone', admin: true, transport: 'ip', connection };
  const { characteristics } = accessory.getService(CameraRTPStreamManagement);
  const put = async (name, value) =>
    (await write([{ characteristic: characteristics[name], value }], phone))[0].status;
  const port = hex(Uint16Array.of(socket.address().port).buffer);
  return {
    ...{ accessory, camera, media, hosting, socket, closed, phone, put },
    setUp: () => put('SetupEndpoints', setup(port)),
    select: (value) => put('SelectedRTPStreamConfiguration', value),
    answer: async () =>
      SetupAnswer.decode((await read(characteristics.SetupEndpoints, phone)).value),
    status: () => ['available', 'in use', 'unavailable'][characteristics.StreamingStatus.value[2]],
    request: () => media.stream.mock.lastCall[0],
  };
}

test("relays the media's packets from the answered port, and passes on a reconfigure", async () => {
  const { camera, socket, setUp, select, answer, request } = await serveCamera();
  expect([await setUp(), await select(START), camera.viewers]).toEqual([0, 0, 1]);
  const { accessory, videoSsrc } = await answer();
  request().sendVideo(rtp());
  const [packet, { port }] = await once(socket, 'message');
  expect([packet[1], packet.readUInt32BE(8), port]).toEqual([
    0x80 + 99,
    videoSsrc,
    accessory.videoPort,
  ]);
  const listener = vi.fn();
  request().onReconfigure(listener);
  expect([await select(RECONFIGURE), await select(START)]).toEqual([0, -70410]);
  expect(listener.mock.calls).toMatchObject([[{ width: 640, bitRate: 132 }]]);
});

test.each([
  ['the viewer ends it', ({ select }) => select(command(0)), 'available'],
  ['the connection closes', ({ closed }) => closed.abort(), 'available'],
  ['serving stops', ({ hosting }) => hosting.close(), 'available'],
  ['it is turned off', ({ put }) => put('Active', 0), 'unavailable'],
  ['it is closed', ({ camera }) => camera.close(), 'unavailable'],
])('lets go of a stream when %s', async (_, end, status) => {
  const served = await serveCamera();
  await served.setUp();
  await served.select(START);
  expect(served.status()).toBe('in use');
  await end(served);
  expect([served.request().signal.aborted, served.camera.viewers]).toEqual([true, 0]);
  expect([served.status(), served.camera.problem]).toEqual([status, undefined]);
});

test('is turned off by admins only, and then refuses streams and snapshots', async () => {
  const { accessory, phone, put, setUp } = await serveCamera();
  const { Active } = accessory.getService(CameraRTPStreamManagement).characteristics;
  expect(Active.props.adminOnly).toEqual(['write']);
  expect([await put('Active', 0), await setUp()]).toEqual([0, -70412]);
  const taken = snapshot(accessory, { width: 1, height: 1 }, phone);
  await expect(taken).rejects.toMatchObject({ status: -70412 });
  expect([await put('Active', 1), await setUp()]).toEqual([0, 0]);
});

test('is free after a start that is refused or fails, and knows the cause until one works', async () => {
  const { camera, media, setUp, select, status } = await serveCamera();
  expect([await setUp(), await select(command(1)), status()]).toEqual([0, -70410, 'available']);
  media.stream.mockRejectedValueOnce(new Error('no route'));
  expect([await setUp(), await select(START), status()]).toEqual([0, -70402, 'available']);
  expect(camera.problem).toBe('the stream failed: no route');
  expect([await setUp(), await select(START), camera.problem]).toEqual([0, 0, undefined]);
});

test('without audio has no microphone, and asks the media for no sound', async () => {
  const { accessory, setUp, select, request } = await serveCamera(undefined, { audio: false });
  expect([await setUp(), await select(START)]).toEqual([0, 0]);
  expect([accessory.getService(Microphone), request().audio]).toEqual([undefined, undefined]);
});

test.each([
  { media: undefined },
  { streams: 0 },
  { streams: 9 },
  { resolutions: [] },
  { resolutions: [{ width: 0, height: 720, frameRate: 30 }] },
  { profiles: ['extended'] },
  { levels: [4] },
])('refuses %j, and adds nothing', (options) => {
  const accessory = new Accessory({ id: 'porch', name: 'Porch' });
  const media = ffmpegMedia({ source: 'test-pattern' });
  expect(() => addCamera(accessory, { media, ...options })).toThrow(CameraError);
  expect(accessory.services).toHaveLength(1);
});

test('names a program that is missing or is not ffmpeg', async () => {
  const ffmpeg = '/nowhere/ffmpeg';
  const missing = { code: 'FFMPEG_MISSING', message: `the program "${ffmpeg}" was not found` };
  await expect(checkFfmpeg(ffmpeg)).rejects.toMatchObject(missing);
  await expect(checkFfmpeg(process.execPath)).rejects.toThrow('does not answer as ffmpeg does');
  for (const source of ['test-pattern', '/dev/video-none']) {
    const capture = ffmpegMedia({ source, ffmpeg }).capture(new AbortController().signal);
    await expect(capture).rejects.toMatchObject(missing);
  }
});
