import { memoryStore } from '@hapstack/storage';
import { RawClient } from 'hapstack-test-tools/raw-client.mjs';
import { onTestFinished } from 'vitest';
import { Log } from '../../src/log.js';
import { RunningBridge } from '../../src/runtime/running-bridge.js';
import { configOf } from '../config/files.js';

export const lamp = (id, more = {}) => ({
  id,
  name: `Lamp ${id}`,
  services: [{ type: 'Lightbulb', characteristics: { On: false, Brightness: 40 } }],
  ...more,
});

export const configWith = (accessories, more = {}) =>
  configOf(JSON.stringify({ listen: '127.0.0.1', accessories, ...more }));

export function quietLog(options = {}) {
  const lines = [];
  return { lines, log: new Log({ output: { write: (line) => lines.push(line) }, ...options }) };
}

/** A bridge in this process, until the running test ends. */
export async function run(accessories, { store = memoryStore(), ...more } = {}) {
  const { log, lines } = quietLog();
  const bridge = await RunningBridge.start({
    config: await configWith(accessories, more),
    store,
    log,
  });
  let closing: Promise<void> | undefined;
  const stop = () => {
    closing ??= bridge.close();
    return closing;
  };
  onTestFinished(() => (closing ? undefined : stop()));
  return {
    bridge,
    store,
    lines,
    stop,
    server: (scope = '') => bridge.servers.running.get(scope),
    edit: async (next, changes = more) => bridge.reconfigure(await configWith(next, changes)),
  };
}

export async function connect({ port }, identity) {
  const client = await RawClient.verified(port, identity);
  onTestFinished(() => client.close());
  return client;
}

export async function pair(server) {
  const identity = await RawClient.pair(server.port, server.setupCode);
  return { identity, client: await connect(server, identity) };
}

/** By the accessory's serial number, which is its id: `aid`, and each iid by its type. */
export async function idsOf(client) {
  const entries = (await client.accessories()).slice(1).map(({ aid, services }) => {
    const parts = services.flatMap((service) => [service, ...service.characteristics]);
    const serialNumber = parts.find(({ type }) => type === '30').value;
    return [
      serialNumber,
      { aid, ...Object.fromEntries(parts.map(({ type, iid }) => [type, iid])) },
    ];
  });
  return Object.fromEntries(entries);
}

export const onOf = (ids) => ({ aid: ids.aid, iid: ids['25'] });

export async function readOn(client, ids) {
  return (await client.read([onOf(ids)])).json.characteristics[0];
}
