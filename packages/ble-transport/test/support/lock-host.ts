// The least that an accessory role can be: a lock whose pair-verify takes anyone.
import { Status } from '@hapstack/accessory-model/link';
import { loadCrypto } from '@hapstack/crypto';
import { bytes } from './hex.js';

export const crypto = await loadCrypto();
export const DEVICE_ID = 'E1:91:1A:70:85:AA';
export const BROADCAST_KEY = new Uint8Array(32).fill(9);
export const controllerKeys = {
  sendKey: new Uint8Array(32).fill(1),
  receiveKey: new Uint8Array(32).fill(2),
};
const accessoryKeys = { sendKey: controllerKeys.receiveKey, receiveKey: controllerKeys.sendKey };

export const Iid = {
  Identify: 2,
  Version: 5,
  Current: 11,
  Target: 12,
  Button: 21,
  Temperature: 22,
  Note: 23,
  ControlPoint: 24,
  OtherButton: 31,
  ProtocolSignature: 0xffff - 5 - 4,
  LockSignature: 0xffff - 5 - 10,
  PairSetup: 0xfffb,
  PairVerify: 0xfffc,
  Features: 0xfffd,
  Pairings: 0xfffe,
};

const button = (iid: number) => ({ iid, type: '73', format: 'uint8', perms: ['pr', 'ev'] });

export const lock = {
  aid: 1,
  services: [
    {
      iid: 1,
      type: '3E',
      characteristics: [{ iid: 2, type: '14', format: 'bool', perms: ['pw'] }],
    },
    {
      iid: 4,
      type: 'A2',
      characteristics: [{ iid: 5, type: '37', format: 'string', perms: ['pr'] }],
    },
    {
      iid: 10,
      type: '45',
      primary: true,
      linked: [20],
      characteristics: [
        { iid: 11, type: '1D', format: 'uint8', perms: ['pr', 'ev'], minValue: 0, maxValue: 3 },
        { iid: 12, type: '1E', format: 'uint8', perms: ['pr', 'pw', 'ev', 'tw'] },
      ],
    },
    {
      iid: 20,
      type: '89',
      characteristics: [
        button(21),
        { iid: 22, type: '11', format: 'float', perms: ['pr', 'ev'], unit: 'celsius' },
        { iid: 23, type: 'E3', format: 'string', perms: ['pr', 'pw', 'ev'] },
        { iid: 24, type: '262', format: 'tlv8', perms: ['pr', 'pw', 'wr'] },
      ],
    },
    { iid: 30, type: '89', characteristics: [button(31)] },
  ],
};

export const announcement = {
  deviceId: DEVICE_ID,
  name: 'Front Door',
  model: 'Lock',
  category: 6,
  configNumber: 1,
  paired: true,
  setupHash: bytes('c9fe1bcf'),
};

/** Pair-verify ends with this message. Any other is answered with itself. */
export const VERIFY = bytes('060103');

export class LockHost {
  values = new Map<number, unknown>([
    [5, '1.1.0'],
    [11, 1],
    [12, 1],
    [22, 21.3],
    [23, ''],
    [24, bytes('')],
  ]);
  reads = [];
  writes = [];
  saved = [];
  sessions = new Set();
  /** What the next read or write is refused with. */
  refusal: number | undefined;
  transport;

  options(state?) {
    return { accessory: lock, crypto, state };
  }

  answer = (_endpoint: string, request: Uint8Array) => ({ body: request });

  async save(state) {
    this.saved.push(state);
  }

  change(iid: number, value, origin?) {
    if (iid !== Iid.Button && iid !== Iid.OtherButton) this.values.set(iid, value);
    const event = { aid: 1, iid, value };
    this.transport.changed(event, origin !== undefined);
    for (const session of this.sessions) {
      if (session !== origin && session.isSubscribed(event)) session.connection.notify([event]);
    }
  }

  open(connection) {
    const subscribed = new Set();
    let expiry = 0;
    const status = () => this.refusal ?? Status.Success;
    const write = ({ aid, iid, ev, value, response }, pid) => {
      if (ev) subscribed.add(iid);
      if (ev !== undefined || this.refusal) return { aid, iid, status: status() };
      if (pid ? performance.now() > expiry : iid === Iid.Target)
        return { aid, iid, status: Status.InvalidValue };
      this.writes.push([iid, value]);
      this.change(iid, value, session);
      return { aid, iid, status: Status.Success, value: response ? value.toReversed() : undefined };
    };
    const session = {
      connection,
      verified: false,
      pairing: async (endpoint, request) => {
        if (endpoint !== 'pair-verify' || !Buffer.from(VERIFY).equals(request))
          return this.answer(endpoint, request);
        session.verified = true;
        return { body: bytes('060104'), keys: accessoryKeys };
      },
      identify: async () => status(),
      read: (ids) =>
        ids.map((id) => {
          this.reads.push(id.iid);
          return { ...id, status: status(), value: this.values.get(id.iid) ?? null };
        }),
      write: (items, pid) => items.map((item) => write(item, pid)),
      prepare: (_pid, ttl) => {
        expiry = performance.now() + ttl;
      },
      isSubscribed: ({ iid }) => subscribed.has(iid),
      broadcastKey: () => BROADCAST_KEY,
      close: () => this.sessions.delete(session),
    };
    this.sessions.add(session);
    return session;
  }
}
