// One controller library in a process of its own. It answers each step with the CPU milliseconds
// that it took. Every step has new objects, so none gains from keys that another made ready.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hapController, hapstack } from './libraries.mjs';

const dataDir = mkdtempSync(join(tmpdir(), 'hapstack-bench-'));
process.on('exit', () => rmSync(dataDir, { recursive: true }));
const library = await (process.argv[2] === 'hapstack' ? hapstack : hapController)(dataDir);

process.on('message', async ({ step, devices, withOpening }) => {
  const beforeOpening = process.cpuUsage();
  const { held, pair, close } = await library.open(step === 'pair' ? [] : devices);
  const before = withOpening ? beforeOpening : process.cpuUsage();
  // People pair one device after another; a program that starts connects to all at once.
  if (step === 'pair') for (const device of devices) await pair(device);
  else await Promise.all(held.map((one, index) => library[step](one, devices[index])));
  const { user, system } = process.cpuUsage(before);
  await close();
  process.send((user + system) / 1000);
});
process.on('disconnect', () => process.exit());
process.send('ready');
