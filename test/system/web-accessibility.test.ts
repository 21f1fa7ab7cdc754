import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually, pairWith } from '../tools/bridge.js';
import { useBrowser } from '../tools/browser.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { webOf } from '../tools/web.js';

const open = useBrowser();
const HOME = readFileSync(new URL('./fixtures/web-home.yaml', import.meta.url), 'utf8');

async function expectAccessible(page) {
  const { violations, overflow } = await page.evaluate(async () => ({
    violations: (await globalThis.axe.run({ resultTypes: ['violations'] })).violations,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  }));
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
    [],
  );
  expect(overflow).toBeLessThanOrEqual(0);
}

function overlapsOf(tiles) {
  return tiles.evaluateAll((all) => {
    const boxes = all.map((tile) => tile.getBoundingClientRect());
    const meet = (a, b) => a !== b && a.x === b.x && a.top < b.bottom && b.top < a.bottom;
    return all.flatMap((tile, at) => (boxes.some((b) => meet(boxes[at], b)) ? tile.ariaLabel : []));
  });
}

it.each([
  ['a desktop, light', { viewport: { width: 1280, height: 800 }, colorScheme: 'light' }],
  ['a phone, dark', { viewport: { width: 320, height: 640 }, colorScheme: 'dark' }],
])('gives axe nothing to report on %s', async (_, options) => {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const config = `${HOME}web: { port: 0 }\nadvertise: false\nmqtt: { url: "${broker.url}" }\n`;
  const home = bridgeHome(config);
  const bridge = await home.start();
  const { url, link } = await webOf(bridge);
  const page = await open(url, options);
  await page.evaluate(axe.source);
  await page.getByLabel('Link or token').fill(link);
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'Pairing' }).click();
  await page.getByText('Setup code', { exact: true }).waitFor();
  await expectAccessible(page);

  await pairWith(bridge);
  home.save(config.replace(/.*id: fan.*\n/, ''));
  await page.getByRole('link', { name: 'Accessories' }).click();
  await page.getByText('It is no longer in the config').waitFor();
  const sensor = await connectAsync(broker.url);
  onTestFinished(() => sensor.endAsync(true));
  let humidity = 0;
  await eventually(async () => {
    await sensor.publishAsync('climate/humidity', String(++humidity % 100));
    expect(await page.getByRole('img', { name: /^Humidity since/ }).count()).toBe(1);
  });
  await sensor.publishAsync('button', '1');
  await page.getByText(/^Double press, \d/).waitFor();
  await expectAccessible(page);
  expect(await overlapsOf(page.getByRole('article'))).toEqual([]);

  for (const name of ['Central Heating', 'Television', 'Unlock']) {
    await page.getByRole('button', { name, exact: true }).click();
    await page.getByRole('dialog').waitFor();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  }
  for (const [name, content] of [
    ['Health', '1 accessory is missing'],
    ['Log', 'Reloaded'],
  ]) {
    await page.getByRole('link', { name }).click();
    await page.getByText(content).waitFor();
    await expectAccessible(page);
  }
  await bridge.stop();
  await page.getByText('The connection to the bridge is lost.').waitFor();
  await expectAccessible(page);
});
