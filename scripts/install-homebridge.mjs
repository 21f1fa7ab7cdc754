// Installs Homebridge 1 and 2 with real plugins into .peers/, for the system tests and the benchmark.
// They stay out of the workspace, whose install would take many times as long with them.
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
  1: { homebridge: '1.11.4', 'homebridge-dummy': '0.9.0', ...PLUGINS },
  2: { homebridge: '2.1.0', 'homebridge-dummy': '2.1.1', ...PLUGINS },
};
const FLAGS = [
  '--ignore-scripts',
  '--legacy-peer-deps',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
];

for (const [major, dependencies] of Object.entries(INSTALLATIONS)) {
  const cwd = join(import.meta.dirname, '../.peers', `homebridge-${major}`);
  const manifest = JSON.stringify({ private: true, dependencies });
  const done = join(cwd, 'installed.json');
  if (existsSync(done) && readFileSync(done, 'utf8') === manifest) continue;
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), manifest);
  execFileSync('npm', ['install', '--prefix', cwd, ...FLAGS], { cwd, stdio: 'inherit' });
  writeFileSync(done, manifest);
}
