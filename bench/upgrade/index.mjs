// The bridge's start and idle memory beside those of an earlier commit, with the same 149 lights.
// It takes the path of a built clone of that commit.
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { machine, mediansOf, short } from '../figures.mjs';
import { hapBridge, withStoredState } from '../servers.mjs';

const [clone] = process.argv.slice(2);
if (!clone) {
  console.error('Give the folder of a built clone to compare with');
  process.exit(2);
}
const earlier = join(resolve(clone), 'apps/bridge/dist/main.js');
const servers = await withStoredState([await hapBridge(149), await hapBridge(149, earlier)]);

async function startTime(server) {
  const time = await server.start();
  await server.stop();
  return time;
}

async function idleMemory(server) {
  await server.start();
  await setTimeout(5000);
  const { rssMb } = await server.usage();
  await server.stop();
  return rssMb;
}

const row = ([now, then]) => ({ now: short(now), earlier: short(then), ratio: short(now / then) });
console.log(`${machine}; mDNS ${process.env.HAPSTACK_MDNS || 'on'}`);
console.table({
  'Start, until it listens (ms)': row(await mediansOf(servers, 21, startTime)),
  'Memory, idle (MB)': row(await mediansOf(servers, 3, idleMemory)),
});
