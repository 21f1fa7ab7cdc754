// CPU time of a controller that holds 100 devices, beside hap-controller's. The devices and each
// controller have a process of their own, and only the controllers' time is counted.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';

const count = Number(process.argv[2] ?? 100);
const rounds = 21;
const rows = [
  { step: 'pair', title: 'Pair', target: 0.2, rounds: 1 },
  { step: 'readById', title: 'Connect, and read a number by its ids', target: 0.8, rounds },
  { step: 'readByType', title: 'Connect, list the database, and read On', target: 0.8, rounds },
];

function start(program, ...args) {
  const env = { ...process.env, HAPSTACK_MDNS: 'off' };
  const child = fork(new URL(program, import.meta.url), args, { env });
  child.on('exit', (status) => status && process.exit(status));
  const answer = async () => (await once(child, 'message'))[0];
  return { ready: answer(), ask: (message) => child.send(message) && answer(), child };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const house = start('./devices.mjs', String(2 * count));
const devices = await house.ready;
const contenders = [];
for (const name of ['hapstack', 'hap-controller']) {
  const contender = start('./contender.mjs', name);
  await contender.ready;
  contenders.push({ ...contender, devices: devices.splice(0, count) });
}

const table = {};
for (const { step, title, target, rounds } of rows) {
  const times = contenders.map(() => []);
  // In turns, so that a busy spell of the machine falls on both.
  for (let round = 0; round < rounds; round++) {
    for (const [index, { ask, devices }] of contenders.entries()) {
      times[index].push((await ask({ step, devices })) / count);
    }
  }
  const [ours, theirs] = times.map(median);
  const short = (number) => Number(number.toPrecision(3));
  table[title] = {
    'hapstack, ms': short(ours),
    'hap-controller, ms': short(theirs),
    share: short(ours / theirs),
    target,
    'first round': short(times[0][0] / times[1][0]),
  };
}

console.log(
  `CPU time for each of ${count} devices, on Node ${process.version}, ${cpus()[0]?.model}`,
);
console.table(table);
for (const { child } of [...contenders, house]) child.disconnect();
