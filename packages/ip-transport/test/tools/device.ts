import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { connectIp } from '../../src/controller/index.js';
import { accessoryKeys, controllerKeys, Peer } from './wire.js';

export const signal = new AbortController().signal;

/** Our connection, and the other end of it for the test to play the device. */
export async function connectToDevice({
  plain = false,
  addresses = ['127.0.0.1'],
  ...options
} = {}) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const accepted = once(server, 'connection');
  const listener = { events: vi.fn(), closed: vi.fn() };
  const endpoint = { addresses, port: server.address().port };
  const connection = await connectIp(endpoint, listener, { signal, ...options });
  onTestFinished(() => connection.close());
  const device = new Peer((await accepted)[0]);
  if (!plain) {
    connection.encrypt(controllerKeys);
    device.encrypt(accessoryKeys);
  }

  /** Answers the next request, and gives it. */
  async function reply(text) {
    const request = await device.next();
    device.send(text);
    return request;
  }

  return { connection, device, listener, reply };
}
