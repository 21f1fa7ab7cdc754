// CPU time of a controller that holds 100 devices, beside hap-controller's. The devices and each
// controller have a process of their own, and only the controllers' time is counted.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { machine, mediansOf, short } from '../figures.mjs';

const count = Number(process.argv[2] ?? 100);
/** Both libraries get faster for about this long, as V8 compiles them. */
const WARM_UP_ROUNDS = 40;
const rows = [
  { title: 'Pair, store the keys, connect', step: 'pair', rounds: 1, target: 0.2 },
  { title: 'Connect, read a value', step: 'readById', target: 0.8 },
  { title: 'Load the stored keys, connect, read a value', step: 'readById', withOpening: true },
  { title: 'Connect, list the database, find and read On', step: 'readByType', target: 1 },
];

function start(program, ...args) {
  const env = { ...process.env, HAPSTACK_MDNS: 'off' };
  const child = fork(new URL(program, import.meta.url), args, { env });
  child.on('exit', (status) => status && process.exit(status));
  const answer = async () => (await once(child, 'message'))[0];
  return { ready: answer(), ask: (message) => child.send(message) && answer(), child };
}

const house = start('./devices.mjs', String(2 * count));
const devices = await house.ready;
const contenders = [];
for (const name of ['hapstack', 'hap-controller']) {
  const contender = start('./contender.mjs', name);
  await contender.ready;
  contenders.push({ ...contender, devices: devices.splice(0, count) });
}

const table = {};
for (const { title, step, withOpening, target, rounds = 21 } of rows) {
  const measure = async ({ ask, devices }) => (await ask({ step, devices, withOpening })) / count;
  const first = await mediansOf(contenders, 1, measure);
  if (rounds > 1) await mediansOf(contenders, WARM_UP_ROUNDS, measure);
  const [ours, theirs] = rounds > 1 ? await mediansOf(contenders, rounds, measure) : first;
  table[title] = {
    hapstack: short(ours),
    'hap-controller': short(theirs),
    share: short(ours / theirs),
    'first round': short(first[0] / first[1]),
    ...(target && { target, met: ours / theirs <= target }),
  };
}

console.log(`${machine}; CPU milliseconds for each of ${count} devices`);
console.table(table);
for (const { child } of [...contenders, house]) child.disconnect();
