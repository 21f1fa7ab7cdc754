// hap-bridge beside HAP-NodeJS, each with 149 dimmable lights, driven by one raw client over eight
// connections. Operations count the server's CPU time, and every answer is checked.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { findIds, RawClient } from 'hapstack-test-tools/raw-client.mjs';
import { removePairing } from 'hapstack-test-tools/raw-pairing.mjs';
import { machine, mediansOf, short } from '../figures.mjs';
import { bothServers, SETUP_CODE } from '../servers.mjs';

const LIGHTS = 149;
const CONNECTIONS = 8;
/** Until the start's own work, such as advertising, is over. */
const SETTLING_MS = 5000;
const servers = await bothServers(LIGHTS);
const table = {};

function record(title, target, [ours, theirs]) {
  const share = ours / theirs;
  table[title] = {
    'hap-bridge': short(ours),
    'HAP-NodeJS': short(theirs),
    share: short(share),
    ...(target && { target, met: share <= target }),
  };
}

const memory = () => mediansOf(servers, 1, async (server) => (await server.usage()).rssMb);

async function startAndStop(server) {
  const time = await server.start();
  await server.stop();
  return time;
}

async function pairSetup(server) {
  const time = await server.cpuDuring(async () => {
    server.identity = await RawClient.pair(server.port, SETUP_CODE);
  });
  const client = await RawClient.verified(server.port, server.identity);
  await removePairing(client, server.identity);
  client.close();
  await setTimeout(200);
  return time;
}

/** CPU milliseconds for each of eight connections, which are accepted and verified together. */
async function pairVerify(server) {
  for (const client of server.clients.splice(0)) client.close();
  await setTimeout(20);
  const open = () => RawClient.verified(server.port, server.identity);
  const time = await server.cpuDuring(async () => {
    server.clients = await Promise.all(Array.from({ length: CONNECTIONS }, open));
  });
  return time / CONNECTIONS;
}

/** The same for connections that come and go one by one, each finding the server asleep. */
async function lonePairVerify(server) {
  const time = await server.cpuDuring(async () => {
    for (let done = 0; done < CONNECTIONS; done++) {
      (await RawClient.verified(server.port, server.identity)).close();
    }
  });
  return time / CONNECTIONS;
}

/** The peer's curves are JavaScript, so its time depends on how far V8 has compiled them. */
async function firstPairVerify(server) {
  await server.stop();
  await server.start();
  await setTimeout(SETTLING_MS);
  return pairVerify(server);
}

/** CPU microseconds for each of `count` requests, spread over the connections. */
function load(count, status, request) {
  return async (server) => {
    let sent = 0;
    const drive = async (client) => {
      while (sent < count)
        assert.equal((await request(client, server.levels, sent++)).status, status);
    };
    return (1000 * (await server.cpuDuring(() => Promise.all(server.clients.map(drive))))) / count;
  };
}

/** A connection is quiet after a second with no event. */
async function writeToEvent({ clients: [writer, listener], levels }) {
  const id = levels[0];
  await listener.write([{ ...id, ev: true }]);
  const { value } = (await writer.read([id])).json.characteristics[0];
  await setTimeout(1100);
  const heard = once(listener, 'event');
  const began = performance.now();
  const written = writer.write([{ ...id, value: (value + 1) % 100 }]);
  const [[event]] = await heard;
  const time = performance.now() - began;
  assert.equal(event.value, (value + 1) % 100);
  await written;
  return time;
}

record('Start, until it listens (ms)', 0.8, await mediansOf(servers, 9, startAndStop));
for (const server of servers) await server.start();
await setTimeout(SETTLING_MS);
record('Memory, idle (MB)', 0.8, await memory());
record('Pair-setup (ms)', 0.2, await mediansOf(servers, 7, pairSetup));

for (const server of servers) {
  server.identity = await RawClient.pair(server.port, SETUP_CODE);
  server.clients = [];
}
record('Pair-verify, after a start (ms)', 0.05, await mediansOf(servers, 3, firstPairVerify));
await mediansOf(servers, 25, pairVerify);
record('Pair-verify, after 200 (ms)', 0.05, await mediansOf(servers, 15, pairVerify));
record('Pair-verify, one by one (ms)', 0.05, await mediansOf(servers, 15, lonePairVerify));

for (const server of servers) {
  server.levels = findIds(await server.clients[0].accessories(), '8');
  assert.equal(server.levels.length, LIGHTS);
}

const requests = [
  ['Read one value', 0.6, load(5000, 200, (client, ids, n) => client.read([ids[n % LIGHTS]]))],
  [
    'Write one value',
    0.6,
    load(5000, 204, (client, ids, n) => client.write([{ ...ids[n % LIGHTS], value: n % 100 }])),
  ],
  ['Read 149 values', 0.4, load(1000, 200, (client, ids) => client.read(ids))],
  ['GET /accessories', 0.25, load(64, 200, (client) => client.request('GET', '/accessories'))],
];
for (const [title, target, measure] of requests) {
  record(`${title} (µs)`, target, await mediansOf(servers, 11, measure));
}
record('Memory, after load (MB)', 0.7, await memory());
record('From a write to its event (ms, wall)', 0.05, await mediansOf(servers, 5, writeToEvent));

for (const server of servers) await server.stop();
console.log(`${machine}; mDNS ${process.env.HAPSTACK_MDNS || 'on'}`);
console.table(table);
