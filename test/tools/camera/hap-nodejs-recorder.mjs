// A HAP-NodeJS camera that streams and records, for `fork`. ffmpeg sends its SRTP, and its clips
// are cut from a file. It tells its parent what it is asked, and takes `{ motion }` from it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as pause } from 'node:timers/promises';

const require = createRequire(import.meta.url);
const hap = require('@homebridge/hap-nodejs');
const { dataDir, code, picture, clip, endless = false } = JSON.parse(process.argv[2]);
require('../silence-hap-nodejs.cjs')(require);
hap.HAPStorage.setCustomStoragePath(dataDir);

const sessions = new Map();
const newKeys = (port) => ({
  port,
  ssrc: port,
  srtp_key: Buffer.alloc(16, port),
  srtp_salt: Buffer.alloc(14, port),
});

function stream({ request, answer }, { video, audio }) {
  const output = (track, payloadType) => {
    const { ssrc, srtp_key, srtp_salt } = answer[track];
    const { port } = request[track];
    return `-payload_type ${payloadType} -ssrc ${ssrc} -f rtp -srtp_out_suite AES_CM_128_HMAC_SHA1_80
      -srtp_out_params ${Buffer.concat([srtp_key, srtp_salt]).toString('base64')}
      srtp://${request.targetAddress}:${port}?rtcpport=${port}&pkt_size=${video.mtu}`;
  };
  const args = `-v error -t 60 -re -f lavfi -i testsrc=size=${video.width}x${video.height}:rate=15
    -t 60 -re -f lavfi -i sine=440
    -map 0 -c:v libx264 -preset ultrafast -tune zerolatency -pix_fmt yuv420p -g 15 ${output('video', video.pt)}
    -map 1 -c:a libopus -ar ${audio.sample_rate}k -frame_duration ${audio.packet_time} ${output('audio', audio.pt)}`;
  return spawn('ffmpeg', args.split(/\s+/), { stdio: ['ignore', 'ignore', 'inherit'] });
}

const streaming = {
  handleSnapshotRequest({ width, height }, done) {
    process.send({ snapshot: `${width}x${height}` });
    done(undefined, readFileSync(picture));
  },
  prepareStream(request, done) {
    // Keys of its own, which a viewer must take from the answer.
    const answer = { video: newKeys(5000), audio: newKeys(5002) };
    sessions.set(request.sessionID, { request, answer });
    done(undefined, answer);
  },
  handleStreamRequest(request, done) {
    const session = sessions.get(request.sessionID);
    if (request.type === 'start') session.ffmpeg = stream(session, request);
    if (request.type === 'stop') session.ffmpeg?.kill('SIGKILL');
    process.send({ stream: request.type });
    done();
  },
};

/** The file, cut before each `moof`. */
function segmentsOf(mp4) {
  const starts = [0];
  for (let at = 0; at < mp4.length; at += mp4.readUInt32BE(at))
    if (mp4.toString('latin1', at + 4, at + 8) === 'moof') starts.push(at);
  return starts.map((start, at) => mp4.subarray(start, starts[at + 1]));
}

const recording = {
  updateRecordingActive: (active) => process.send({ active }),
  updateRecordingConfiguration: (selected) => process.send({ selected }),
  async *handleRecordingStreamRequest(_, signal) {
    const segments = segmentsOf(readFileSync(clip));
    for (const data of segments) yield { data, isLast: !endless && data === segments.at(-1) };
    while (endless && !signal.aborted)
      yield await pause(100, { data: segments.at(-1), isLast: false });
  },
  acknowledgeStream: () => process.send({ clip: 'acknowledged' }),
  closeRecordingStream: (_, reason) => process.send({ clip: `closed with ${reason}` }),
};

const codec = { profiles: [0, 1], levels: [0, 2] };
const resolutions = [
  [640, 360, 15],
  [320, 180, 15],
];
const controller = new hap.CameraController({
  cameraStreamCount: 2,
  delegate: streaming,
  streamingOptions: {
    supportedCryptoSuites: [0],
    video: { codec, resolutions },
    audio: {
      codecs: [
        { type: 'AAC-eld', samplerate: 16 },
        { type: 'OPUS', samplerate: [16, 24] },
      ],
    },
  },
  recording: {
    delegate: recording,
    options: {
      prebufferLength: 4000,
      mediaContainerConfiguration: { type: 0, fragmentLength: 4000 },
      video: { type: 0, parameters: codec, resolutions },
      audio: {
        codecs: [
          { type: 1, samplerate: 1 },
          { type: 0, samplerate: [1, 3] },
        ],
      },
    },
  },
  sensors: { motion: true },
});
const camera = new hap.Accessory('Peer', hap.uuid.generate('recorder'));
camera.configureController(controller);
const listening = once(camera, 'listening');
await camera.publish({
  username: '0E:CA:00:00:00:02',
  pincode: code,
  category: hap.Categories.IP_CAMERA,
  addIdentifyingMaterial: false,
  bind: '127.0.0.1',
});
process.on('message', ({ motion }) =>
  controller.motionService.updateCharacteristic(hap.Characteristic.MotionDetected, motion),
);
process.on('disconnect', () => {
  for (const { ffmpeg } of sessions.values()) ffmpeg?.kill('SIGKILL');
  process.exit();
});
process.send({ port: (await listening)[0] });
