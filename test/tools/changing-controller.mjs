// A controller that pairs, renames and unpairs until it is killed. Before each change it prints
// what it is about to do, and after it what the library acknowledged.
import { writeSync } from 'node:fs';
import { Controller } from '@hapstack/controller';

const [dataDir, plan] = process.argv.slice(2);
const { code, ports, choices } = JSON.parse(plan);
const say = (line) => writeSync(1, `${JSON.stringify(line)}\n`);
const controller = await Controller.open({ dataDir, transports: ['ip'] });

for (let turn = 0; ; turn++) {
  const choice = choices[turn % choices.length];
  const port = ports[choice % ports.length];
  const known = (await controller.list()).find((device) => device.port === port);
  const unpairing = known && choice % 3 === 0;
  const alias = unpairing ? undefined : `${port}-${process.pid}-${turn}`;
  say({ port, alias, done: false });
  if (!known) await (await controller.pair(`127.0.0.1:${port}`, { code, alias })).database();
  else if (unpairing) await (await controller.device(known.alias)).unpair();
  else await controller.rename(known.alias, alias);
  say({ port, alias, done: true });
}
