import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { expect, test } from 'vitest';
import { record } from './tools/foreign-record.js';
import { openController } from './tools/setting.js';

async function openSample() {
  const dataDir = tempFolder();
  cpSync(new URL('./fixtures/version-1', import.meta.url), dataDir, { recursive: true });
  return { dataDir, ...(await openController({ dataDir })) };
}

test('a data folder of format version 1 opens, and forgetting empties it', async () => {
  const { controller, dataDir } = await openSample();
  expect(JSON.parse(await controller.exportPairings()).lamp).toMatchObject(record);
  const cached = await (await controller.device('lamp')).cachedDatabase();
  expect(cached.configNumber).toBe(0);
  expect(cached.characteristics.map(({ name }) => name)).toEqual(['On']);

  await controller.forget('lamp');
  expect(readdirSync(dataDir).sort()).toEqual(['pairings.state.json', 'pairings.state.json.copy']);
  for (const file of readdirSync(dataDir)) {
    expect(readFileSync(join(dataDir, file), 'utf8')).not.toContain(record.iOSDeviceLTSK);
  }
});

test('keys of a newer format are refused untouched', async () => {
  const { controller, dataDir } = await openSample();
  const path = join(dataDir, 'pairings.state.json');
  const newer = readFileSync(path, 'utf8').replace('"version": 1', '"version": 2');
  writeFileSync(path, newer);
  await expect(controller.forget('lamp')).rejects.toMatchObject({ code: 'STORAGE_NEWER_VERSION' });
  expect(readFileSync(path, 'utf8')).toBe(newer);
});

test('a damaged cache is as good as none', async () => {
  const { controller, dataDir } = await openSample();
  writeFileSync(join(dataDir, 'cache+0eaa22334455+database.state.json'), '{"format":');
  expect(await (await controller.device('lamp')).cachedDatabase()).toBeUndefined();
});
