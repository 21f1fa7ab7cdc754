import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { expect, it } from 'vitest';
import { pairedHome } from './home.js';
import { hapctl } from './terminal.js';

async function complete(line, dataDir, shell = 'zsh') {
  const env = { HAPCTL_DATA_DIR: dataDir };
  const { stdout } = await hapctl(['__complete', '--', shell, `hapctl ${line}`], { env });
  return stdout.trimEnd().split('\n');
}

it.each([
  ['pa', ['words', 'pair', 'pairings']],
  ['_', ['words']],
  ['pairings r', ['words', 'remove']],
  ['unpair home --f', ['words', '--forget']],
  ['list --d', ['words', '--data-dir']],
  ['discover --transport ', ['words', 'ip', 'thread', 'ble']],
  ['import ', ['files']],
  ['snapshot home -o ', ['files']],
  ['get ', ['words']],
])('completes %j, and creates no data folder', async (line, expected) => {
  const dataDir = join(tempFolder(), 'keys');
  expect(await complete(line, dataDir)).toEqual(expected);
  expect(existsSync(dataDir)).toBe(false);
});

it('completes aliases, targets and states while the device is away', async () => {
  const { dataDir, json, server } = await pairedHome();
  await json('accessories', 'home');
  await server.close();
  const words = async (line, shell) => (await complete(line, dataDir, shell)).slice(1);
  expect(await words('get h')).toEqual(['home']);
  expect(await words('set home "desk lamp.b')).toEqual(['Desk Lamp.Brightness']);
  expect(await words('set home Desk\\ Lamp.B', 'bash')).toEqual(['Desk\\ Lamp.Brightness']);
  expect(await words('set home Hall.Cur')).toEqual([]);
  expect(await words('set home "Desk Lamp.On" ')).toEqual(['on', 'off']);
  expect(await words('set home Brightness 5 TargetHeatingCoolingState h')).toEqual(['heat']);
  expect(await words('identify home P')).toEqual(['Porch']);
  expect(await complete(`get --data-dir=${dataDir} `, tempFolder())).toEqual(['words', 'home']);
});
