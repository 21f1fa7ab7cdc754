import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { listenIp } from '../../src/accessory/index.js';
import { accessoryKeys, controllerKeys, Peer, withBody } from './wire.js';

export const get = (target) => `GET ${target} HTTP/1.1\r\n\r\n`;
export const put = (target, body) => withBody(`PUT ${target} HTTP/1.1`, body);
export const post = (target, body = '') => withBody(`POST ${target} HTTP/1.1`, body);

/** A server over a stand-in role, which verifies at once and reads each iid as its own value. */
export async function startAccessory(overrides = {}, options = {}) {
  const opened = [];
  const errors = [];
  const host = {
    open(connection) {
      const session = {
        verified: false,
        async pairing(endpoint) {
          session.verified ||= endpoint === 'pair-verify';
          return { body: Buffer.of(6, 1, 2), keys: endpoint === 'pair-verify' && accessoryKeys };
        },
        read: vi.fn((ids) => ids.map((id) => ({ ...id, status: 0, value: id.iid }))),
        write: vi.fn((items) => items.map(({ aid, iid }) => ({ aid, iid, status: 0 }))),
        prepare: vi.fn(),
        close: vi.fn(),
        ...overrides,
      };
      opened.push({ connection, session });
      return session;
    },
  };
  const logger = { debug() {}, info() {}, warn() {}, error: (text) => errors.push(text) };
  const server = await listenIp(host, { logger, ...options });
  const sockets = [];
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    return server.close();
  });

  async function stranger(address = '127.0.0.1') {
    const socket = connect(server.port, address);
    sockets.push(socket);
    await once(socket, 'connect');
    return new Peer(socket);
  }

  async function controller() {
    const peer = await stranger();
    await peer.ask(post('/pair-verify'));
    peer.encrypt(controllerKeys);
    return { peer, ...opened.findLast(({ session }) => session.verified) };
  }

  return { server, opened, errors, stranger, controller };
}
