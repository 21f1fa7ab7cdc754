import { chmodSync, existsSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { diagnose } from '../../src/doctor/index.js';
import { importing, persist, places } from './sources.js';

/** All but those of the interfaces, which depend on the machine. */
async function doubts(config, status) {
  writeFileSync(places().configFile, config);
  const { findings } = await diagnose({ ...places(), status });
  const doubtful = findings.filter(({ level, check }) => level !== 'ok' && check !== 'interfaces');
  for (const { advice } of doubtful) expect(advice).toMatch(/\w+ \w+/);
  return doubtful.map(({ level, check, message }) => `${level} ${check}: ${message}`).join('\n');
}

it('names a mistake in the config, and makes no data folder', async () => {
  expect(await doubts('accessories: [{ id: a, services: [Swich] }]')).toMatch(
    /^problem config: .*:1:35: .*Swich.*\nwarning data folder: .* does not exist/s,
  );
  expect(existsSync(places().dataDir)).toBe(false);
});

it('names a missing program, and an address that is not here', async () => {
  const command = { get: ['no-such-program'], set: [process.execPath] };
  const services = [{ type: 'Switch', characteristics: { On: { command } } }];
  const found = await doubts(
    JSON.stringify({ listen: '203.0.113.9', accessories: [{ id: 'a', services }] }),
  );
  expect(found.match(/commands: .*/g)).toEqual([expect.stringContaining('"no-such-program"')]);
  expect(found).toContain('problem port: Cannot listen on 203.0.113.9');
});

it('tells state that its copy saves from state that is lost', async () => {
  await importing('homebridge', persist());
  const file = join(places().dataDir, 'server.state.json');
  truncateSync(file, 9);
  for (const path of [places().dataDir, file]) chmodSync(path, 0o755);
  const config = 'accessories: []';
  expect(await doubts(config)).toMatch(/^warning .*Other users.*\nwarning .*Using its copy/);
  truncateSync(`${file}.copy`, 9);
  expect(await doubts(config)).toMatch(/^problem data folder: .*cut short/);
});

it('passes on what a running bridge knows', async () => {
  await importing('homebridge', persist());
  const server = { name: 'Attic', port: 1, paired: true, advertisement: { state: 'off' } };
  const found = await doubts('accessories: []', {
    startedAt: '2020-01-01T00:00:00.000Z',
    servers: [{ ...server, storageFailure: 'the disk is full' }],
    serverFailures: [],
    sources: [{ name: 'mqtt', state: 'down', detail: 'refused' }],
    unavailable: [{ name: 'Fan', missing: true }],
    slow: [{ name: 'Gate' }],
  });
  expect(found.split('\n')).toEqual([
    'problem bridge: Attic has changes that are not saved: the disk is full',
    'warning bridge: No controller has come to Attic since 2020-01-01T00:00:00.000Z',
    'problem sources: mqtt is down: refused',
    'warning accessories: 1 accessory is missing: Fan',
    'warning accessories: 1 accessory is slow: Gate',
    'warning advertisement: mDNS is turned off, so the Home app cannot find the bridge',
  ]);
});

it('names a web page that is not served, and trusts a bridge that has its secrets', async () => {
  await importing('homebridge', persist());
  const config = 'accessories: []\nmqtt: { url: "mqtt://a", password: { env: HAP_NOT_SET } }';
  const status = {
    configFile: places().configFile,
    web: { error: 'port 8581 is already in use' },
    ...{ servers: [], serverFailures: [], sources: [], unavailable: [], slow: [] },
  };
  expect(await doubts(config, status)).toMatch(
    /^warning config: .*HAP_NOT_SET.*\nproblem port: The web page is not served: port 8581/s,
  );
  expect(await doubts(config, { ...status, configError: 'broken' })).toMatch(/^problem config/);
});
