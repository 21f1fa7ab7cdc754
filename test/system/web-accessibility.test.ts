import { readFileSync } from 'node:fs';
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually, pairWith } from '../tools/bridge.js';
import { DESKTOP, expectUsable, PHONE, useBrowser } from '../tools/browser.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { webOf } from '../tools/web.js';

const open = useBrowser();
const HOME = readFileSync(new URL('./fixtures/web-home.yaml', import.meta.url), 'utf8');

function overlapsOf(tiles) {
  return tiles.evaluateAll((all) => {
    const boxes = all.map((tile) => tile.getBoundingClientRect());
    const meet = (a, b) => a !== b && a.x === b.x && a.top < b.bottom && b.top < a.bottom;
    return all.flatMap((tile, at) => (boxes.some((b) => meet(boxes[at], b)) ? tile.ariaLabel : []));
  });
}

it.each([
  ['a desktop, light', { ...DESKTOP, colorScheme: 'light' }],
  ['a phone, dark', { ...PHONE, viewport: { width: 320, height: 640 }, colorScheme: 'dark' }],
])('can be read and touched on %s', async (_, options) => {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const config = `${HOME}web: { port: 0 }\nadvertise: false\nmqtt: { url: "${broker.url}" }\n`;
  const home = bridgeHome(config);
  const bridge = await home.start();
  const { url, link } = await webOf(bridge);
  const page = await open(url, options);
  await page.getByLabel('Link or token').fill(link);
  await expectUsable(page, 'sign-in');
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'Pairing' }).click();
  await page.getByText('Setup code', { exact: true }).waitFor();
  await expectUsable(page, 'pairing');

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
  await expectUsable(page, 'accessories');
  expect(await overlapsOf(page.getByRole('article'))).toEqual([]);

  for (const name of ['Central Heating', 'Television', 'Unlock']) {
    await page.getByRole('button', { name, exact: true }).click();
    await page.getByRole('dialog').waitFor();
    await expectUsable(page, name);
    await page.keyboard.press('Escape');
  }
  for (const [name, content] of [
    ['Health', '1 accessory is missing'],
    ['Log', 'Reloaded'],
  ]) {
    await page.getByRole('link', { name }).click();
    await page.getByText(content).waitFor();
    await expectUsable(page, name);
  }
  await bridge.stop();
  await page.getByText('The connection to the bridge is lost.').waitFor();
  await expectUsable(page, 'lost');
});
