// The programs that announce devices, which scripts/install-discovery-peers.sh fetches.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { connectAsync } from 'mqtt';
import { expect, onTestFinished } from 'vitest';
import { eventually, runBridge } from '../bridge.js';
import { compareWithJinja2 } from '../jinja2.js';
import { startMosquitto } from '../mosquitto.js';

export const root = join(import.meta.dirname, '../../..');
export const peers = join(root, 'node_modules/.cache/discovery-peers');
export const node24 = [join(root, 'scripts/with-node-24.sh'), 'node'];
export const tool = (name) => join(root, 'test/tools/discovery', name);

export function startPeer([program, ...words], env = {}) {
  const child = spawn(program, words, { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => {
      log += text;
    });
  return { logged: (text) => eventually(() => expect(log).toMatch(text)) };
}

/** A broker, and a client that keeps the last message of each topic. */
export async function startBroker(listener = []) {
  const broker = await startMosquitto(undefined, listener);
  onTestFinished(() => broker.close());
  const client = await connectAsync(broker.url, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const heard = new Map();
  client.on('message', (topic, payload) => heard.set(topic, String(payload)));
  const config = { port: 0, mqtt: { url: broker.url }, mqttDiscovery: {} };
  return { broker, client, heard, config };
}

export function templatesIn(messages) {
  const all = [...messages].flatMap(([topic, payload]) =>
    topic.endsWith('/config')
      ? [...payload.matchAll(/_template": ?("(?:[^"\\]|\\.)*")/g)].map(([, text]) =>
          JSON.parse(text),
        )
      : [],
  );
  return [...new Set(all)];
}

export function expectLikeJinja2(messages) {
  const { differences, rendered } = compareWithJinja2(templatesIn(messages));
  expect(differences).toEqual([]);
  expect(rendered).toBeGreaterThan(0);
}

export async function foundBy({ dataDir }) {
  const { stdout } = await runBridge(['found', '--json', '-d', dataDir], { maxBuffer: 1 << 26 });
  return JSON.parse(stdout)[0].devices;
}
