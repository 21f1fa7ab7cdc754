// Our recording camera, with a hub that shares no code with it: HAP-NodeJS's data stream codec and
// ciphers, and the raw client.
import { on, once } from 'node:events';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import {
  Accessory,
  CameraRecordingManagement,
  CameraRTPStreamManagement,
  DataStreamTransportManagement,
  MotionSensor,
} from '@hapstack/accessory-model';
import { resetPairings } from '@hapstack/accessory-server/state';
import { addCamera } from '@hapstack/camera';
import { memoryStore } from '@hapstack/storage';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serveForTest, servePaired } from '../tools/served.js';

const peer = (path) => createRequire(import.meta.url)(`@homebridge/hap-nodejs/dist/lib/${path}.js`);
const { DataStreamParser, DataStreamReader, DataStreamWriter, Int64 } = peer(
  'datastream/DataStreamParser',
);
const ciphers = peer('util/hapCrypto');

const base64 = (hex) => Buffer.from(hex.replace(/\s/g, ''), 'hex').toString('base64');
const SELECTION = base64(`011d 0104a00f0000 02080100000000000000 030b01010002060104a00f0000
  0224 010100 0212 010101 020102 030420030000 0404a00f0000 030b01020005 0202d002 03010f
  0314 010100 020f 010101 020100 030103 040440000000`);
const SEGMENTS = [Buffer.from('init'), Buffer.alloc(300_000, 'fragment')];

function recordingCamera(streams) {
  const accessory = new Accessory({ id: 'porch', name: 'Porch' });
  accessory.addService(MotionSensor);
  async function* clip(signal) {
    yield* SEGMENTS;
    await once(signal, 'abort');
  }
  const media = { stream() {}, arm: () => ({ clip }) };
  return {
    accessory,
    camera: addCamera(accessory, { media, streams, recording: { address: '127.0.0.1' } }),
  };
}

async function armed(store) {
  const { accessory, camera } = recordingCamera();
  const served = await servePaired(accessory, { store });
  const { Active, SelectedCameraRecordingConfiguration } =
    accessory.getService(CameraRecordingManagement).characteristics;
  await served.client.write([
    { ...served.id(SelectedCameraRecordingConfiguration), value: SELECTION },
    { ...served.id(Active), value: 1 },
  ]);
  expect(camera.recording.state).toBe('armed');
  return { ...served, accessory, camera };
}

async function dataStream({ accessory, client, id }) {
  const setup = id(
    accessory.getService(DataStreamTransportManagement).characteristics.SetupDataStreamTransport,
  );
  const { json } = await client.write([
    { ...setup, r: true, value: base64(`010100 020100 0320 ${'02'.repeat(32)}`) },
  ]);
  const answer = Buffer.from(json.characteristics[0].value, 'base64');
  const salt = Buffer.concat([Buffer.alloc(32, 2), answer.subarray(-32)]);
  const direction = (name) => {
    const key = ciphers.HKDF(
      'sha512',
      salt,
      client.sharedSecret,
      Buffer.from(`HDS-${name}-Encryption-Key`),
      32,
    );
    let count = 0;
    return () => [key, Buffer.from(BigUint64Array.of(BigInt(count++)).buffer)];
  };
  const [writing, reading] = [direction('Write'), direction('Read')];
  const socket = connect(answer.readUInt16LE(7), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  const arriving = on(socket, 'data');
  let waiting = Buffer.alloc(0);
  async function take(size) {
    while (waiting.length < size)
      waiting = Buffer.concat([waiting, ...(await arriving.next()).value]);
    const taken = waiting.subarray(0, size);
    waiting = waiting.subarray(size);
    return taken;
  }
  return {
    send(...parts) {
      const [header, message] = parts.map((part) => {
        const writer = new DataStreamWriter();
        DataStreamParser.encode(part, writer);
        return writer.getData();
      });
      const payload = Buffer.concat([Buffer.of(header.length), header, message]);
      const head = Buffer.of(1, 0, 0, payload.length);
      const { ciphertext, authTag } = ciphers.chacha20_poly1305_encryptAndSeal(
        ...writing(),
        head,
        payload,
      );
      socket.write(Buffer.concat([head, ciphertext, authTag]));
    },
    async next() {
      const head = await take(4);
      const [sealed, tag] = [await take(head.readUIntBE(1, 3)), await take(16)];
      const payload = ciphers.chacha20_poly1305_decryptAndVerify(...reading(), head, sealed, tag);
      const parts = [payload.subarray(1, 1 + payload[0]), payload.subarray(1 + payload[0])];
      return parts.map((part) => DataStreamParser.decode(new DataStreamReader(part)));
    },
  };
}

test("HAP-NodeJS's codec opens a clip, reads it whole and closes it", async () => {
  const served = await armed(memoryStore());
  const { send, next } = await dataStream(served);
  send({ protocol: 'control', request: 'hello', id: new Int64(0) }, {});
  expect(await next()).toEqual([{ protocol: 'control', response: 'hello', id: 0, status: 0 }, {}]);
  const open = {
    target: 'controller',
    type: 'ipcamera.recording',
    streamId: 39_000,
    reason: 'motion',
  };
  send({ protocol: 'dataSend', request: 'open', id: new Int64(5) }, open);
  expect(await next()).toEqual([
    { protocol: 'dataSend', response: 'open', id: 5, status: 0 },
    { status: 0 },
  ]);

  const events = [await next(), await next(), await next()];
  for (const event of events)
    expect(event).toMatchObject([{ protocol: 'dataSend', event: 'data' }, { streamId: 39_000 }]);
  const packets = events.flatMap(([, message]) => message.packets);
  expect(packets.map(({ metadata }) => Object.values(metadata).join(' '))).toEqual([
    'mediaInitialization 1 1 true 4',
    'mediaFragment 2 1 false 300000',
    'mediaFragment 2 2 true',
  ]);
  expect(Buffer.concat(packets.map(({ data }) => data)).equals(Buffer.concat(SEGMENTS))).toBe(true);
  send({ protocol: 'dataSend', event: 'close' }, { streamId: 39_000, reason: 0 });
  await vi.waitFor(
    () => expect(served.camera.recording).toEqual({ state: 'armed', lastClip: expect.any(Date) }),
    20_000,
  );
});

test('a reset of the pairings while the camera is stopped turns recording off', async () => {
  const store = memoryStore();
  await (await armed(store)).server.close();
  await resetPairings(store);
  const { accessory, camera } = recordingCamera();
  await serveForTest(accessory, { store });
  expect(camera.recording.state).toBe('unselected');
});

test('streams that are added while streaming is off are off too', async () => {
  const store = memoryStore();
  async function serveWith(streams, active) {
    const { accessory } = recordingCamera(streams);
    const { server } = await serveForTest(accessory, { store });
    const switches = accessory.services
      .filter(({ type }) => type === CameraRTPStreamManagement)
      .map(({ characteristics }) => characteristics.Active);
    const found = switches.map(({ value }) => value);
    for (const one of switches) one.update(active);
    await server.close();
    return found;
  }
  await (await armed(store)).server.close();
  expect(await serveWith(1, 0)).toEqual([1]);
  expect(await serveWith(3, 0)).toEqual([0, 0, 0]);
  expect(await serveWith(2, 1)).toEqual([0, 0]);
  expect(await serveWith(3, 1)).toEqual([1, 1, 1]);
});
