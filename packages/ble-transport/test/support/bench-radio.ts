// The accessory end with no radio beneath it, driven by PDUs written out in hex.
import { onTestFinished, vi } from 'vitest';
import { serveOn } from '../../src/accessory/transport.js';
import { decodeAdvertisement } from '../../src/index.js';
import { fragmentCipher, PLAINTEXT } from '../../src/pdu/fragment-cipher.js';
import { bytes, hex } from './hex.js';
import { announcement, controllerKeys, crypto, Iid, LockHost } from './lock-host.js';

export const le = (iid: number) => hex(Uint8Array.of(iid & 0xff, iid >> 8));

export async function onBench(state?) {
  vi.useFakeTimers();
  const host = new LockHost();
  const radio = {
    services: [],
    data: bytes(''),
    interval: 0,
    accept: undefined,
    serve: (services) => Object.assign(radio, { services }),
    advertise: ({ advertisement }, interval) =>
      Object.assign(radio, { data: advertisement.subarray(5, 4 + advertisement[3]), interval }),
    close: async () => {},
  };
  host.transport = await serveOn(
    async (accept) => Object.assign(radio, { accept }),
    host,
    host.options(state),
  );
  host.transport.announce(announcement);
  onTestFinished(async () => {
    await host.transport.close();
    vi.useRealTimers();
  });
  return {
    host,
    radio,
    stateNumber: () => decodeAdvertisement(radio.data)?.stateNumber,
    connect: () => new Central(radio.accept),
    verified: () => new Central(radio.accept).verify(),
  };
}

class Central {
  cipher = PLAINTEXT;
  indications: number[] = [];
  dropped = false;
  server;

  constructor(accept) {
    this.server = accept({
      address: 'central',
      indicate: (iid) => this.indications.push(iid),
      disconnect: () => {
        this.dropped = true;
        this.server.disconnected();
      },
    });
  }

  write(iid: number, pdu: string) {
    this.server.write(iid, this.cipher.seal(bytes(pdu)));
  }

  async read(iid: number) {
    const value = await this.server.read(iid);
    this.server.delivered();
    return value && hex(this.cipher.open(value));
  }

  /** Gives the status and the body of the response, as `00 0101ff`. */
  async ask(iid: number, opcode: number, body = '', about = iid) {
    const { length } = bytes(body);
    this.write(iid, `00 0${opcode} 2a ${le(about)} ${length ? le(length) : ''} ${body}`);
    const response = await this.read(iid);
    return response && `${response.slice(4, 6)} ${response.slice(10)}`.trim();
  }

  async verify() {
    this.cipher = PLAINTEXT;
    await this.ask(Iid.PairVerify, 2, '0103060103 090101');
    this.cipher = fragmentCipher(crypto, controllerKeys);
    return this;
  }

  async subscribe(iid: number) {
    this.server.subscribe(iid, true);
    await vi.advanceTimersByTimeAsync(0);
  }

  leave() {
    this.server.disconnected();
  }
}
