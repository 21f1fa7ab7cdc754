// Watches a camera as a phone does, over a `RawClient`. It shares no code with the stack.
import { createCipheriv, createHmac, randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { EventEmitter, once } from 'node:events';
import { decodeTlv, encodeTlv } from '../raw-pairing.mjs';

const VIEWER_SSRC = 0x0badcafe;

const tlv = (fields) =>
  encodeTlv(
    Object.entries(fields).map(([tag, value]) => [
      Number(tag),
      typeof value === 'number' ? [value] : value.constructor === Object ? tlv(value) : value,
    ]),
  );
const fieldsOf = (bytes) => Object.fromEntries(decodeTlv(bytes));
const uint16 = (value) => Buffer.from(Uint16Array.of(value).buffer);
const uint32 = (value) => Buffer.from(Uint32Array.of(value).buffer);
const float32 = (value) => Buffer.from(Float32Array.of(value).buffer);

const counterMode = (key, iv, bytes) =>
  createCipheriv('aes-128-ctr', key, Buffer.from(iv.toString(16).padStart(32, '0'), 'hex')).update(
    bytes,
  );
const numberOf = (bytes) => BigInt(`0x${bytes.toString('hex')}`);

/** The ciphers of RFC 3711 for RTCP, with its formulas as they are written. */
function srtcp({ key, salt }) {
  const derive = (label, size) =>
    counterMode(key, (numberOf(salt) ^ (label << 48n)) << 16n, Buffer.alloc(size));
  const [cipherKey, tagKey, sessionSalt] = [derive(3n, 16), derive(4n, 20), derive(5n, 14)];
  return {
    tag: (bytes) => createHmac('sha1', tagKey).update(bytes).digest().subarray(0, 10),
    crypt(packet, index) {
      const ssrc = numberOf(packet.subarray(4, 8));
      const iv = (numberOf(sessionSalt) << 16n) ^ (ssrc << 64n) ^ (BigInt(index) << 16n);
      return Buffer.concat([packet.subarray(0, 8), counterMode(cipherKey, iv, packet.subarray(8))]);
    },
  };
}

/** Video or audio. Emits `datagram`, and `frame` at each packet with a marker. */
class Track extends EventEmitter {
  master = { key: randomBytes(16), salt: randomBytes(14) };
  /** From the accessory's answer: `{ address, port, ssrc, key, salt }`. */
  answered;
  datagrams = [];
  /** The headers of the RTP packets. */
  packets = [];
  /** The authentic sender reports, decrypted. */
  reports = [];
  #sent = 0;

  constructor(socket) {
    super();
    this.socket = socket;
    socket.on('error', () => {}).on('message', (datagram) => this.#receive(datagram));
  }

  /** An empty receiver report. */
  report() {
    const { tag, crypt } = srtcp(this.master);
    const plain = Buffer.concat([Buffer.of(0x80, 201, 0, 1), uint32(VIEWER_SSRC).reverse()]);
    const index = this.#sent++;
    const body = Buffer.concat([crypt(plain, index), uint32(2 ** 31 + index).reverse()]);
    this.socket.send(Buffer.concat([body, tag(body)]), this.answered.port, this.answered.address);
  }

  /** An SRTP packet of type 110, before the sequence numbers first wrap. */
  speak(payload, sequence, timestamp) {
    const { key, salt } = this.master;
    const derive = (label, size) =>
      counterMode(key, (numberOf(salt) ^ (label << 48n)) << 16n, Buffer.alloc(size));
    const ssrc = VIEWER_SSRC + 1;
    const fields = [uint16(sequence), uint32(timestamp), uint32(ssrc)];
    const iv =
      (numberOf(derive(2n, 14)) << 16n) ^ (BigInt(ssrc) << 64n) ^ (BigInt(sequence) << 16n);
    const body = Buffer.concat([
      Buffer.of(0x80, 110),
      ...fields.map((field) => field.reverse()),
      counterMode(derive(0n, 16), iv, payload),
    ]);
    const tag = createHmac('sha1', derive(1n, 20)).update(body).update(Buffer.alloc(4)).digest();
    const { port, address } = this.answered;
    this.socket.send(Buffer.concat([body, tag.subarray(0, 10)]), port, address);
  }

  #receive(datagram) {
    this.datagrams.push(datagram);
    this.emit('datagram', datagram);
    if (datagram[1] === 200) return this.#receiveReport(datagram);
    this.packets.push({
      payloadType: datagram[1] & 0x7f,
      sequence: datagram.readUInt16BE(2),
      timestamp: datagram.readUInt32BE(4),
      ssrc: datagram.readUInt32BE(8),
      size: datagram.length,
    });
    if (datagram[1] & 0x80) this.emit('frame');
  }

  #receiveReport(datagram) {
    const { tag, crypt } = srtcp(this.answered);
    if (!tag(datagram.subarray(0, -10)).equals(datagram.subarray(-10))) return;
    const index = datagram.readUInt32BE(datagram.length - 14) - 2 ** 31;
    const plain = crypt(datagram.subarray(0, -14), index);
    const [ssrc, seconds, fraction, timestamp, packets, octets] = [4, 8, 12, 16, 20, 24].map((at) =>
      plain.readUInt32BE(at),
    );
    const time = seconds + fraction / 2 ** 32;
    this.reports.push({ index, ssrc, time, timestamp, packets, octets });
  }
}

/** The stream services of the accessory of this name, each as `{ [type]: { aid, iid } }`. */
export async function streamServices(client, name) {
  const { aid, services } = (await client.accessories()).find(({ services }) =>
    services[0].characteristics.some(({ type, value }) => type === '23' && value === name),
  );
  return services
    .filter(({ type }) => type === '110')
    .map(({ characteristics }) =>
      Object.fromEntries(characteristics.map(({ type, iid }) => [type, { aid, iid }])),
    );
}

export class Viewer {
  sessionId = randomBytes(16);
  #client;
  #service;
  #address;
  #reporting;

  static async open(client, service, address = '127.0.0.1') {
    const viewer = new Viewer(client, service, address);
    for (const name of ['video', 'audio']) {
      const type = address.includes(':') ? 'udp6' : 'udp4';
      const socket = createSocket({ type, recvBufferSize: 4 << 20 }).bind(0, address);
      await once(socket, 'listening');
      viewer[name] = new Track(socket);
    }
    return viewer;
  }

  constructor(client, service, address) {
    this.#client = client;
    this.#service = service;
    this.#address = address;
  }

  async read(type) {
    const { characteristics } = (await this.#client.read([this.#service[type]])).json;
    return Buffer.from(characteristics[0].value, 'base64');
  }

  async status() {
    return ['available', 'in use', 'unavailable'][fieldsOf(await this.read('120'))[1][0]];
  }

  /** Gives the answer's status by name, or the HAP status of a refused write. */
  async setUp() {
    const [video, audio] = [this.video, this.audio].map(({ socket, master }) => ({
      port: uint16(socket.address().port),
      keys: { 1: 0, 2: master.key, 3: master.salt },
    }));
    const family = this.#address.includes(':') ? 1 : 0;
    const address = { 1: family, 2: this.#address, 3: video.port, 4: audio.port };
    const setup = { 1: this.sessionId, 3: address, 4: video.keys, 5: audio.keys };
    const refusal = await this.#write('118', setup);
    if (refusal) return refusal;
    const answer = fieldsOf(await this.read('118'));
    if (answer[2][0] !== 0) return ['busy', 'error'][answer[2][0] - 1];
    const accessory = fieldsOf(answer[3]);
    for (const [at, track] of [this.video, this.audio].entries()) {
      const { 2: key, 3: salt } = fieldsOf(answer[4 + at]);
      const [port, ssrc] = [accessory[3 + at].readUInt16LE(), answer[6 + at].readUInt32LE()];
      track.answered = { address: String(accessory[2]), port, ssrc, key, salt };
    }
    return 'success';
  }

  /** Asks for what iOS usually does, but smaller. This and the next two give a HAP status. */
  start({ sampleRate = 16_000, packetTime = 20, reports = true, ...video } = {}) {
    if (reports) this.#reporting = setInterval(() => this.video.report(), 500);
    const rate = [8000, 16_000, 24_000].indexOf(sampleRate);
    return this.#select(1, {
      2: { 1: 0, 2: { 1: 2, 2: 2, 3: 0 }, ...this.#videoFields(video, 0.5) },
      3: {
        1: 3,
        2: { 1: 1, 2: 0, 3: rate, 4: packetTime },
        3: { 1: 110, 2: uint32(VIEWER_SSRC + 1), 3: uint16(24), 4: float32(5), 6: 13 },
        4: 0,
      },
    });
  }

  reconfigure(video) {
    return this.#select(4, { 2: this.#videoFields(video, 0) });
  }

  end() {
    return this.#select(0);
  }

  close() {
    clearInterval(this.#reporting);
    for (const { socket } of [this.video, this.audio]) socket.close();
  }

  #videoFields({ width = 320, height = 180, frameRate = 15, bitRate = 299 }, interval) {
    return {
      3: { 1: uint16(width), 2: uint16(height), 3: frameRate },
      4: { 1: 99, 2: uint32(VIEWER_SSRC), 3: uint16(bitRate), 4: float32(interval) },
    };
  }

  #select(command, fields) {
    return this.#write('117', { 1: { 1: this.sessionId, 2: command }, ...fields });
  }

  async #write(type, fields) {
    const value = tlv(fields).toString('base64');
    const answer = await this.#client.write([{ ...this.#service[type], value }]);
    return answer.status === 204 ? 0 : answer.json.characteristics[0].status;
  }
}
