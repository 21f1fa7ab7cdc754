// Both ends on the real noble and bleno, over the emulated air.

import { Air } from 'hapstack-test-tools/bluetooth/air.ts';
import { attachLibraries } from 'hapstack-test-tools/bluetooth/in-process.ts';
import { onTestFinished } from 'vitest';
import { serveOn } from '../../src/accessory/transport.js';
import { BleCentral } from '../../src/controller/index.js';
import { openBleno } from '../../src/radio/bleno.js';
import {
  announcement,
  BROADCAST_KEY,
  controllerKeys,
  crypto,
  DEVICE_ID,
  LockHost,
  VERIFY,
} from './lock-host.js';

export const { signal } = new AbortController();
export const at = (iid: number) => ({ aid: 1, iid });

/** `services` and `server` give the accessory the faults of a real device. */
export async function onAir({
  mtu = 256,
  idleTimeout = 5000,
  pollInterval = 60_000,
  services = (all) => all,
  server = (sound) => sound,
} = {}) {
  const air = Object.assign(new Air(), { mtu });
  attachLibraries(air);
  const host = new LockHost();
  const openRadio = async (accept) => {
    const radio = await openBleno((central) => server(accept(central), central));
    const serve = radio.serve.bind(radio);
    return Object.assign(radio, { serve: (all) => serve(services(all)) });
  };
  host.transport = await serveOn(openRadio, host, host.options());
  host.transport.announce(announcement);

  const central = new BleCentral();
  const heard = { events: [], kinds: [], closed: [] };
  const signatures = { stored: undefined, save: (stored) => Object.assign(signatures, { stored }) };
  const connections = [];
  const connect = (options = {}) => {
    const connection = central.connection({
      id: DEVICE_ID,
      crypto,
      idleTimeout,
      pollInterval,
      signatures,
      async verify(link, own) {
        await link.pairing('pair-verify', VERIFY, own);
        link.encrypt(controllerKeys);
        return { broadcastKey: () => BROADCAST_KEY };
      },
      listener: {
        events: (events) => heard.events.push(...events.map(({ iid, value }) => [iid, value])),
        closed: (cause) => heard.closed.push(cause),
      },
      trace: (line) => line.startsWith('heard') && heard.kinds.push(line.split(' by ')[1]),
      ...options,
    });
    connections.push(connection);
    return connection;
  };
  const close = async () => {
    for (const connection of connections) connection.close();
    await central.close();
    await host.transport.close();
  };
  onTestFinished(close);
  return { air, host, central, heard, signatures, connect, close, device: connect() };
}
