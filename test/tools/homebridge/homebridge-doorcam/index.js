// A doorbell that records, with its clip cut from a file, and that logs the talk-back it gets.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

const codec = { profiles: [0, 1], levels: [0, 2] };
const resolutions = [
  [640, 360, 15],
  [1280, 720, 30],
];

/** The file, cut before each `moof`. */
function segmentsOf(mp4) {
  const starts = [0];
  for (let at = 0; at < mp4.length; at += mp4.readUInt32BE(at))
    if (mp4.toString('latin1', at + 4, at + 8) === 'moof') starts.push(at);
  return starts.map((start, at) => mp4.subarray(start, starts[at + 1]));
}

function streaming(log) {
  return {
    handleSnapshotRequest: ({ width, reason }, done) =>
      done(undefined, Buffer.from(`picture of ${width} for ${reason}`)),
    async prepareStream({ video, audio }, done) {
      const socket = createSocket('udp4').once('message', (packet) => log.info(`Heard ${packet}`));
      await once(socket.bind(0).unref(), 'listening');
      const answer = (track, ssrc) => ({ ...track, port: socket.address().port, ssrc });
      done(undefined, { video: answer(video, 1), audio: answer(audio, 2) });
    },
    handleStreamRequest({ type }, done) {
      log.info(`Stream: ${type}`);
      done();
    },
  };
}

function recording(log, clip) {
  return {
    updateRecordingActive: (active) => log.info(`Recording active: ${active}`),
    updateRecordingConfiguration: (selected) => log.info(`Selected: ${Boolean(selected)}`),
    async *handleRecordingStreamRequest() {
      const segments = segmentsOf(readFileSync(clip));
      for (const data of segments) yield { data, isLast: data === segments.at(-1) };
    },
    acknowledgeStream: () => log.info('Clip acknowledged'),
    closeRecordingStream() {},
  };
}

export default (api) =>
  api.registerAccessory(
    'Doorcam',
    class {
      constructor(log, { clip }) {
        this.controller = new api.hap.DoorbellController({
          cameraStreamCount: 2,
          delegate: streaming(log),
          streamingOptions: {
            supportedCryptoSuites: [0],
            video: { codec, resolutions },
            audio: { twoWayAudio: true, codecs: [{ type: 'OPUS', samplerate: [16, 24] }] },
          },
          recording: {
            delegate: recording(log, clip),
            options: {
              prebufferLength: 4000,
              mediaContainerConfiguration: { type: 0, fragmentLength: 4000 },
              video: { type: 0, parameters: codec, resolutions },
              audio: { codecs: [{ type: 0, samplerate: 3 }] },
            },
          },
          sensors: { motion: true },
        });
      }

      getServices = () => [new api.hap.Service.AccessoryInformation()];
      getControllers = () => [this.controller];
    },
  );
