// Runs the benchmark of the given name. As root on Linux it gets a network namespace, where the
// servers advertise as they do in real use. Elsewhere mDNS is off, to stay off the real network.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const here = import.meta.dirname;
const [name = 'bridge', ...rest] = process.argv.slice(2);
const programOf = (folder) => join(here, folder, 'index.mjs');
const names = readdirSync(here).filter((folder) => existsSync(programOf(folder)));
if (!names.includes(name)) {
  console.error(`There is no benchmark "${name}". Choose from: ${names.join(', ')}`);
  process.exit(2);
}

const namespace = join(here, '../scripts/in-namespace.sh');
const isolated = spawnSync(namespace, ['true']).status === 0;
const [program, ...words] = [
  ...(isolated ? [namespace] : []),
  process.execPath,
  programOf(name),
  ...rest,
];
const env = { ...process.env, HAPSTACK_BLE: 'off', HAPSTACK_MDNS: isolated ? '' : 'off' };
process.exitCode = spawnSync(program, words, { stdio: 'inherit', env }).status ?? 1;
