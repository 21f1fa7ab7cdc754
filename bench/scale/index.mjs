// Start time and memory of one process as the number of accessories grows, beside HAP-NodeJS.
import { setTimeout } from 'node:timers/promises';
import { machine, mediansOf, short } from '../figures.mjs';
import { bothServers } from '../servers.mjs';

async function startTime(server) {
  const time = await server.start({ whole: true });
  await server.stop();
  return time;
}

async function idleMemory(server, flags) {
  await server.start({ whole: true, flags });
  await setTimeout(5000);
  const { rssMb } = await server.usage();
  await server.stop();
  return rssMb;
}

const table = {};
let smallest;
for (const lights of [150, 500, 1000, 1500]) {
  const servers = await bothServers(lights);
  const [start, peerStart] = await mediansOf(servers, 5, startTime);
  const [memory, peerMemory] = await mediansOf(servers, 1, idleMemory);
  // Given any flag of this kind, even one that changes nothing, the bridge sets none of its own.
  const untuned = await idleMemory(servers[0], ['--opt']);
  smallest ??= { lights, start, memory };
  const further = lights - smallest.lights;
  table[`${lights} lights`] = {
    'start, ms': short(start),
    'start, share': short(start / peerStart),
    'memory, MB': short(memory),
    'memory, share': short(memory / peerMemory),
    "memory with V8's defaults, MB": short(untuned),
    ...(further > 0 && {
      '× lights': short(lights / smallest.lights),
      '× start': short(start / smallest.start),
      '× memory': short(memory / smallest.memory),
      'ms a further light': short((start - smallest.start) / further),
      'kB a further light': short((1024 * (memory - smallest.memory)) / further),
    }),
  };
}

console.log(`${machine}; mDNS ${process.env.HAPSTACK_MDNS || 'on'}; shares are of HAP-NodeJS`);
console.table(table);
