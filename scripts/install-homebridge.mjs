// Installs Homebridge 1 and 2 into .peers/, for the system tests. With --plugins, also the real
// plugins of the witness and the benchmark. They stay out of the workspace, to keep its install quick.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PLUGINS = {
  'homebridge-camera-ffmpeg': '3.1.4',
  'homebridge-create-ceiling-fan': '2.2.2',
  'homebridge-eveatmo': '1.3.6',
  'homebridge-http-webhooks': '0.2.0',
  'homebridge-mqtt-unifi-protect': '3.4.23',
  'homebridge-poolcontroller-api': '1.0.176',
  'homebridge-samsung-tizen': '5.3.3',
  'homebridge-tplink-smarthome': '8.0.4',
  'homebridge-tuya': '3.1.1',
  'homebridge-weather-plus': '3.4.1',
  'homebridge-xiaomi-home': '1.0.4',
};
const INSTALLATIONS = {
  1: { homebridge: '1.11.4', 'homebridge-dummy': '0.9.0' },
  2: { homebridge: '2.1.0', 'homebridge-dummy': '2.1.1' },
};
const FLAGS = [
  '--ignore-scripts',
  '--legacy-peer-deps',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
];

for (const [major, basics] of Object.entries(INSTALLATIONS)) {
  const cwd = join(import.meta.dirname, '../.peers', `homebridge-${major}`);
  const dependencies = { ...basics, ...(process.argv.includes('--plugins') && PLUGINS) };
  const done = join(cwd, 'installed.json');
  const installed = existsSync(done) ? JSON.parse(readFileSync(done, 'utf8')).dependencies : {};
  if (Object.entries(dependencies).every(([name, version]) => installed[name] === version))
    continue;
  const manifest = JSON.stringify({ private: true, dependencies });
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), manifest);
  execFileSync('npm', ['install', '--prefix', cwd, ...FLAGS], { cwd, stdio: 'inherit' });
  writeFileSync(done, manifest);
}
