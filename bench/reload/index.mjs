// What it costs to rename one of 1,500 accessories in the config, beside a start of the same bridge.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { findIds, RawClient } from 'hapstack-test-tools/raw-client.mjs';
import { machine, median, short } from '../figures.mjs';
import { hapBridge, SETUP_CODE, withStoredState } from '../servers.mjs';

const ROUNDS = 5;
const [server] = await withStoredState([await hapBridge(1500, process.argv[2])]);
const text = readFileSync(server.config, 'utf8');
let renames = 0;

async function rename() {
  const before = server.timesSaid('Reloaded');
  writeFileSync(server.config, text.replace('name: Light 70\n', `name: Lamp ${++renames}\n`));
  while (server.timesSaid('Reloaded') === before) await setTimeout(10);
}

/** The longest that one of a steady stream of reads takes while `work` runs. */
async function slowestRead(client, id, work) {
  let [slowest, isDone] = [0, false];
  const done = work().then(() => {
    isDone = true;
  });
  while (!isDone) {
    const began = performance.now();
    assert.equal((await client.read([id])).status, 200);
    slowest = Math.max(slowest, performance.now() - began);
    await setTimeout(2);
  }
  await done;
  return slowest;
}

const [starts, firsts, laters, reads] = [[], [], [], []];
let identity;
for (let round = 0; round < ROUNDS; round++) {
  await server.start({ whole: true });
  starts.push((await server.usage()).cpuMs);
  identity ??= await RawClient.pair(server.port, SETUP_CODE);
  await setTimeout(6000);
  firsts.push(await server.cpuDuring(rename));
  laters.push(await server.cpuDuring(rename));
  const client = await RawClient.verified(server.port, identity);
  const [id] = findIds(await client.accessories(), '8');
  reads.push(await slowestRead(client, id, rename));
  client.close();
  await server.stop();
}

const row = (times) => ({
  'CPU, ms': short(median(times)),
  share: short(median(times) / median(starts)),
});
console.log(`${machine}; medians of ${ROUNDS}`);
console.table({ Start: row(starts), 'The first reload': row(firsts), 'A later one': row(laters) });
console.log(`The slowest read during any reload took ${short(Math.max(...reads))} ms`);
