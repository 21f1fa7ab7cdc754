// A camera served by HAP-NodeJS's camera controller, for `fork`. The one argument is JSON. It sends
// no media, and tells its parent of each request as HAP-NodeJS understood it.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const hap = require('@homebridge/hap-nodejs');
const { dataDir, code, picture, video } = JSON.parse(process.argv[2]);
require('../silence-hap-nodejs.cjs')(require);
hap.HAPStorage.setCustomStoragePath(dataDir);

const delegate = {
  handleSnapshotRequest(request, done) {
    process.send(request);
    done(undefined, readFileSync(picture));
  },
  prepareStream(request, done) {
    const echo = ({ srtp_key, srtp_salt }, port) => ({ port, ssrc: port, srtp_key, srtp_salt });
    done(undefined, { video: echo(request.video, 5000), audio: echo(request.audio, 5002) });
  },
  handleStreamRequest(request, done) {
    process.send(request);
    done();
  },
};
const audio = { codecs: [{ type: 'OPUS', samplerate: [16, 24] }] };
const streamingOptions = { supportedCryptoSuites: [0], video, audio };
const camera = new hap.Accessory('Peer', hap.uuid.generate('camera'));
camera.configureController(
  new hap.CameraController({ cameraStreamCount: 2, delegate, streamingOptions }),
);
const listening = once(camera, 'listening');
await camera.publish({
  username: '0E:CA:00:00:00:01',
  pincode: code,
  category: hap.Categories.IP_CAMERA,
  addIdentifyingMaterial: false,
  bind: '127.0.0.1',
});
process.on('disconnect', () => process.exit());
process.send({ port: (await listening)[0] });
