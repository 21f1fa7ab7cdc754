import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, SETUP_CODE } from '../tools/bridge.js';
import { startPlugins } from '../tools/plugins.js';

const read = (path) => readFileSync(join(import.meta.dirname, '../..', path), 'utf8');
const withCode = (yaml) => `setupCode: ${SETUP_CODE}\n${yaml}`;

test('the example plugin waters for as long as it is told, and closes when the bridge stops', async () => {
  const { app, bridge } = await startPlugins(withCode(read('examples/plugin/config.yaml')), {
    'sprinkler.mjs': read('examples/plugin/sprinkler.mjs'),
  });
  await app.shows('Lawn.SetDuration', 600);
  await app.shows('Flower Beds.InUse', 0);
  const inUse = await app.watch('Lawn.InUse');
  expect(await app.write({ 'Lawn.SetDuration': 1 })).toBe(0);
  expect(await app.write({ 'Lawn.Active': 1, 'Flower Beds.Active': 1 })).toBe(0);
  await eventually(() => expect(inUse).toEqual([1, 0]));
  expect(await app.read('Flower Beds.RemainingDuration')).toBeGreaterThan(500);
  expect(await bridge.stop()).toBe(0);
  expect(bridge.log).toMatch(/Flower Beds is open.*Stopping.*Flower Beds is closed/s);
  expect(bridge.log).not.toMatch(/warn|error/);
});

test("the guide's first plugin runs as it is printed", async () => {
  const guide = read('docs/plugins.md');
  const block = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(guide)[1];
  const { app, bridge } = await startPlugins(withCode(block('yaml')), { 'fan.mjs': block('js') });
  await app.shows('Attic Fan.RotationSpeed', 50);
  expect(await app.write({ 'Attic Fan.On': true, 'Attic Fan.RotationSpeed': 75 })).toBe(0);
  await bridge.logged('[plugin:attic] Attic Fan runs at 75%');
  expect(bridge.log).not.toMatch(/warn|error/);
});
