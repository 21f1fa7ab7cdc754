// The page as a household meets it: with fingers, slow devices, odd names and outages.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually } from '../tools/bridge.js';
import { DESKTOP, expectUsable, PHONE, swipe, useBrowser } from '../tools/browser.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { webOf } from '../tools/web.js';

const open = useBrowser();
const one = (name, type, characteristics = {}) => ({
  id: name,
  name,
  services: [{ type, characteristics }],
});
const thermostat = one('Heating', 'Thermostat', {
  CurrentHeatingCoolingState: 0,
  TargetHeatingCoolingState: 0,
  CurrentTemperature: 20,
  TargetTemperature: 19,
});

async function start(accessories, more = {}, files = {}) {
  const config = { web: { port: 0 }, advertise: false, accessories, ...more };
  const home = bridgeHome(config);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(home.folder, name), text);
  const bridge = await home.start();
  const web = await webOf(bridge);
  const read = async (id, name) =>
    (await (await web.api(`api/accessories/${id}/characteristics/${name}`)).json()).value;
  return { home, bridge, config, read, ...web };
}

const tile = (page, name) => page.getByRole('article', { name, exact: true });

it('writes when a finger drags or taps a slider, and not when it scrolls', async () => {
  const lamps = [1, 2, 3, 4, 5, 6].map((n) => one(`Lamp ${n}`, 'Lightbulb', { Brightness: 40 }));
  const { link, read } = await start([thermostat, ...lamps], { setupCode: undefined });
  const page = await open(link, PHONE);
  const writes = [];
  page.on('request', (request) => request.method() === 'PATCH' && writes.push(request.postData()));
  const slider = page.getByRole('slider', { name: 'Heating: Target temperature' });
  async function pointAt(share) {
    await slider.evaluate((input) => input.scrollIntoView({ block: 'center' }));
    const { x, y, width, height } = await slider.boundingBox();
    return { x: x + width * share, y: y + height / 2 };
  }

  for (const move of [{ y: -150 }, { x: 40, y: 120 }]) {
    const from = await pointAt(0.8);
    const before = await page.evaluate(() => scrollY);
    await swipe(page, from, move);
    await eventually(async () => expect(await page.evaluate(() => scrollY)).not.toBe(before));
    await eventually(async () => expect(await slider.inputValue()).toBe('19'));
    await page.reload();
  }
  expect([writes, await read('Heating', 'TargetTemperature')]).toEqual([[], 19]);

  await swipe(page, await pointAt(0.33), { x: 250, y: 10 });
  await eventually(async () => expect(await read('Heating', 'TargetTemperature')).toBe(38));
  await eventually(() => expect(writes).toHaveLength(1));
  const { x, y } = await pointAt(0.02);
  await page.touchscreen.tap(x, y);
  await eventually(async () => expect(await read('Heating', 'TargetTemperature')).toBe(10));
});

it('says what is unknown, under way or off, in the unit of the region', async () => {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const slow = (topic, value) => ({ value, mqtt: { get: topic } });
  const { link, read } = await start(
    [
      thermostat,
      one('Shed', 'TemperatureSensor', { CurrentTemperature: { mqtt: { get: 'shed' } } }),
      one('Smoke', 'SmokeSensor', { SmokeDetected: { mqtt: { get: 'smoke' } } }),
      one('Damp', 'HumiditySensor', { CurrentRelativeHumidity: { value: 99.99, minStep: 0.01 } }),
      one('Door', 'LockMechanism', { LockCurrentState: slow('lock', 1), LockTargetState: 1 }),
      one('Garage', 'GarageDoorOpener', {
        CurrentDoorState: slow('garage', 1),
        TargetDoorState: 1,
      }),
      one('Blind', 'WindowCovering', { CurrentPosition: slow('blind', 0), TargetPosition: 0 }),
    ],
    { mqtt: { url: broker.url } },
  );
  const page = await open(link, { ...DESKTOP, locale: 'en-US' });
  const device = await connectAsync(broker.url);
  onTestFinished(() => device.endAsync(true));
  const shows = (name, text) => tile(page, name).getByText(text, { exact: true }).first().waitFor();
  await shows('Shed', 'Unknown');
  await shows('Smoke', 'Unknown');
  await shows('Damp', '100%');
  expect(await tile(page, 'Heating').locator('.tile-title p').textContent()).toBe('Off');

  for (const [name, button] of [
    ['Door', 'Unlock'],
    ['Garage', 'Open'],
  ]) {
    await tile(page, name).getByRole('button', { name: button, exact: true }).tap();
    await page.getByRole('button', { name: 'Confirm' }).tap();
  }
  await tile(page, 'Blind').getByRole('slider').press('End');
  await shows('Door', 'Unlocking…');
  await shows('Garage', 'Opening…');
  await shows('Blind', 'Opening…');
  await tile(page, 'Smoke').scrollIntoViewIfNeeded();
  await expectUsable(page, 'under-way');
  for (const [topic, text] of Object.entries({ lock: '0', blind: '100', shed: '20' }))
    await device.publishAsync(topic, text);
  await shows('Door', 'Unlocked');
  await shows('Blind', 'Open');
  await shows('Shed', '68°F');
  let degrees = 20;
  await eventually(async () => {
    degrees = degrees === 25 ? 20 : 25;
    await device.publishAsync('shed', String(degrees));
    expect(await tile(page, 'Shed').locator('title').allTextContents()).toEqual([
      expect.stringMatching(/: 68°F to 77°F$/),
    ]);
  });

  await tile(page, 'Heating').getByRole('slider').press('ArrowRight');
  await eventually(async () =>
    expect(await read('Heating', 'TargetTemperature')).toBeCloseTo(19.4),
  );
  await shows('Heating', '67°F');
  await page.getByRole('button', { name: 'Show °C' }).tap();
  await page.reload();
  await shows('Heating', '19.4°C');
});

it('finds names as people type them, closes a dialog on Back, and signs out everywhere', async () => {
  const names = ['Anna’s Lamp', 'Große Straße', 'Søren', 'Big Hall', 'Hall', 'Gallery Shallows'];
  const { link, url } = await start(
    names.map((name, at) => ({ ...one(name, 'Switch'), id: `${at}` })),
  );
  const page = await open(url, PHONE);
  await page.getByLabel('Link or token').fill(`To sign in to the web page, open ${link}.`);
  await page.keyboard.press('Enter');
  await page.getByText('No phone will find the bridge.').waitFor();
  for (const [typed, ...found] of [
    ["Anna's", 'Anna’s Lamp'],
    ['strasse', 'Große Straße'],
    ['soren', 'Søren'],
    ['hall', 'Hall', 'Big Hall', 'Gallery Shallows'],
  ]) {
    await page.getByRole('searchbox').fill(typed);
    await eventually(async () =>
      expect(await page.locator('article h2').allTextContents()).toEqual(found),
    );
  }

  const dialog = page.getByRole('dialog');
  await page.getByRole('link', { name: 'Log' }).tap();
  await page.getByRole('link', { name: 'Accessories' }).tap();
  for (const close of [
    () => page.goBack(),
    () => page.getByRole('button', { name: 'Close' }).tap(),
  ]) {
    await page.getByRole('button', { name: 'Hall', exact: true }).tap();
    await dialog.waitFor();
    await close();
    await dialog.waitFor({ state: 'detached' });
    await eventually(async () => expect(await page.evaluate(() => history.state)).toBe(null));
    await page.getByRole('heading', { name: 'Accessories' }).waitFor();
  }
  await page.goBack();
  await page.getByRole('heading', { name: 'Log' }).waitFor();

  const other = await page.context().newPage();
  await other.goto(url);
  await other.getByRole('button', { name: 'Sign out' }).tap();
  await page.getByLabel('Link or token').waitFor();
});

it('keeps Health current, and says what a backup lacks and why the page stays', async () => {
  const files = { secret: 'a-long-enough-token', 'idle.mjs': 'export default () => {};' };
  const more = {
    web: { port: 0, token: { file: 'secret' } },
    plugins: [{ id: 'idle', module: './idle.mjs' }],
  };
  const { link, url, home, bridge, config } = await start([thermostat], more, files);
  const page = await open(link, DESKTOP);
  await page.getByRole('link', { name: 'Health' }).click();
  const doctor = page.locator('.card', { hasText: 'Doctor' });
  await doctor.getByText(`process ${bridge.child.pid}`).waitFor();
  await page.getByText(/Not included.*secret$/).waitFor();
  await page.getByText(/Not included.*idle\.mjs$/).waitFor();

  home.save({ ...config, prot: 1 });
  await doctor.getByText('Unknown key "prot"').waitFor();
  expect(await doctor.getByRole('status').textContent()).toMatch(/^1 problem/);
  expect(await doctor.textContent()).not.toMatch(/Interfaces/);
  await page.getByText('It holds the config file with its mistakes').waitFor();
  await expectUsable(page, 'broken-config');

  await bridge.stop();
  await doctor.getByText('It checks again when the bridge is back.').waitFor();
  const web = { ...config.web, port: Number(new URL(url).port) };
  home.save({ ...config, web });
  const next = await home.start();
  await doctor.getByText(`process ${next.child.pid}`).waitFor();

  const holder = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => holder.close());
  await once(holder, 'listening');
  home.save({ ...config, web: { ...web, port: holder.address().port } });
  await page
    .getByRole('alert')
    .getByText(/is already in use/)
    .waitFor();
  await page.reload();
  await page.getByText('The page stays at this address.').waitFor();
});

it("shows all of a plugin's error among its chatter, and tells a failed write in words", async () => {
  const attic = `export default async ({ logger }) => {
    logger.warn('\\x1b[33mthe fan\\x1b[0m is very slow');
    for (let line = 0; line < 150; line++) logger.info('tick ' + line);
    throw new Error('first line\\nsecond line', { cause: new Error('the deeper cause') });
  };`;
  const pump = one('Pump', 'Switch', {
    On: { command: { set: ['sh', '-c', 'echo no water >&2; exit 3'] } },
  });
  const { link } = await start(
    [pump],
    { plugins: [{ id: 'attic', module: './attic.mjs' }] },
    { 'attic.mjs': attic },
  );
  const page = await open(link, PHONE);
  await page.getByRole('switch', { name: 'Pump' }).tap();
  const notice = page.locator('.notices p');
  expect(await notice.textContent()).toBe('Pump: sh failed: no water');

  await page.getByRole('link', { name: 'Log' }).tap();
  const lines = page.getByRole('listitem');
  await page.getByRole('searchbox').fill('slow [plugin:attic]');
  await eventually(async () =>
    expect((await lines.allTextContents())[0]).toMatch(
      /^\d+ \w+, [\d:]{8}warn\[plugin:attic\] the fan is very slow$/,
    ),
  );
  await page.getByRole('searchbox').fill('second deeper');
  await lines
    .getByText(/first line\s+second line[\s\S]*the deeper cause/)
    .first()
    .waitFor();
  await expectUsable(page, 'plugin-error');
});
