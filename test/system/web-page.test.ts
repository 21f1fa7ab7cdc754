import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { Lightbulb, LockMechanism } from '@hapstack/accessory-model';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually, pairWith, SETUP_CODE } from '../tools/bridge.js';
import { expectUsable, useBrowser } from '../tools/browser.js';
import { startMosquitto } from '../tools/mosquitto.js';
import { webOf } from '../tools/web.js';

const open = useBrowser();
const lamp = {
  id: '..',
  name: 'Desk Lamp',
  services: [{ type: 'Lightbulb', characteristics: { On: false, Brightness: 40 } }],
};

async function start(accessories, more = {}) {
  const home = bridgeHome({ web: { port: 0 }, accessories, ...more });
  const bridge = await home.start();
  return { home, bridge, ...(await webOf(bridge)) };
}

async function scan(picture) {
  const { data, width, height } = PNG.sync.read(await picture.screenshot());
  return jsQR(new Uint8ClampedArray(data), width, height, { inversionAttempts: 'dontInvert' })
    ?.data;
}

it('signs in, and shows a QR code for each server until it is paired', async () => {
  const { url, link, bridge } = await start([
    lamp,
    { ...lamp, id: 'b', name: 'Solo', standalone: true },
  ]);
  const page = await open(url, { colorScheme: 'dark' });
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  await page.getByLabel('Link or token').fill('wrong');
  await page.keyboard.press('Enter');
  await page.getByText('That token is not right.').waitFor();

  await page.goto(link);
  await page.getByText(SETUP_CODE).waitFor();
  expect(page.url()).toBe(url);
  await page.reload();
  await page.getByText(SETUP_CODE).waitFor();
  const [first, second] = bridge.stdout.match(/X-HM:\S+/g);
  expect(await scan(page)).toBe(first);
  // The low 27 bits of the payload are the setup code.
  expect(Number.parseInt(first.slice(7, 16), 36) % 2 ** 27).toBe(3145154);

  await pairWith(bridge);
  await page.getByText(SETUP_CODE).waitFor({ state: 'detached' });
  await page.getByRole('link', { name: 'Pairing' }).click();
  await page.getByText('Connected from 127.0.0.1').waitFor();
  expect(await scan(page.getByRole('img', { name: 'QR code to add Solo' }))).toBe(second);

  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.reload();
  await page.getByLabel('Link or token').waitFor();
  expect(requested.filter((one) => !one.startsWith(url))).toEqual([]);
});

it('keeps in step with a controller, and opens a lock only when that is confirmed', async () => {
  const characteristics = { LockCurrentState: 1, LockTargetState: 1 };
  const door = { id: 'door', name: 'Door', services: [{ type: 'LockMechanism', characteristics }] };
  const { link, bridge } = await start([lamp, door]);
  const device = await pairWith(bridge);
  const heard = [];
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  void (async () => {
    for await (const { characteristic, value } of device.watch({ signal: stop.signal }))
      heard.push(`${characteristic.name} ${value}`);
  })();
  const page = await open(link);

  const slider = page.getByRole('slider', { name: 'Desk Lamp: Brightness' });
  const { width, height } = await slider.boundingBox();
  await slider.click({ position: { x: width - 10, y: height / 2 } });
  await eventually(() => expect(heard).toContain('Brightness 100'));
  await page.keyboard.press('ArrowLeft');
  await eventually(() => expect(heard).toContain('Brightness 99'));

  await (await device.service(Lightbulb)).write({ On: true, Brightness: 15 });
  await page.getByRole('switch', { name: 'Desk Lamp', checked: true }).waitFor();
  await eventually(async () => expect(await slider.inputValue()).toBe('15'));

  const unlock = page.getByRole('button', { name: 'Unlock' });
  for (const key of ['ArrowRight', 'ArrowLeft', 'Enter']) await unlock.press(key);
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.getByRole('switch', { name: 'Desk Lamp' }).press('Space');
  await eventually(() => expect(heard).toContain('On false'));
  expect(await (await device.service(LockMechanism)).read()).toMatchObject({ LockTargetState: 1 });

  await unlock.click();
  await page.getByRole('button', { name: 'Confirm' }).click();
  await eventually(() => expect(heard).toContain('LockTargetState 0'));
});

it('shows an accessory go unavailable, a broken config and a lost bridge', async () => {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const characteristics = { On: { mqtt: { get: 'pump', set: 'pump/set' } } };
  const accessories = [
    { id: 'pump', name: 'Pump', services: [{ type: 'Switch', characteristics }] },
  ];
  const { link, url, home, bridge } = await start(accessories, { mqtt: { url: broker.url } });
  const page = await open(link);
  const tile = page.getByRole('article', { name: 'Pump' });
  await tile.getByRole('switch').waitFor();
  await broker.kill();
  await tile.getByText('Unavailable', { exact: true }).waitFor();
  await tile.getByText(/broker|mqtt/i).waitFor();

  home.save('prot: 1');
  await page.getByRole('link', { name: 'See why' }).click();
  await page.getByText('Unknown key "prot"').first().waitFor();
  await page.getByText('Down', { exact: true }).waitFor();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download backup' }).click();
  expect(JSON.parse(readFileSync(await (await download).path())).format).toBe('hap-bridge backup');

  await bridge.stop();
  await page.getByText('The connection to the bridge is lost.').waitFor();
  home.save({ web: { port: Number(new URL(url).port) }, accessories: [lamp] });
  await home.start();
  await page.getByRole('link', { name: 'Accessories' }).click();
  await page.getByRole('switch', { name: 'Desk Lamp', disabled: false }).waitFor();
  expect(await page.getByText('is lost').count()).toBe(0);
});

it('shows HTML in a name and in the log as it was typed', async () => {
  const html = '<img src=x onerror=alert(1)><b>&amp;</b>';
  // The config takes a bare entity for a slip in copying.
  const config = { web: { port: 0 }, accessories: [{ ...lamp, id: html, name: html }] };
  const bridge = await bridgeHome(JSON.stringify(config).replaceAll('&', '\\u0026')).start();
  const page = await open((await webOf(bridge)).link);
  await page.getByRole('button', { name: html, exact: true }).click();
  expect(await page.getByRole('dialog').locator('code').textContent()).toBe(html);
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'Log' }).click();
  await page.getByRole('searchbox').fill('onerror');
  await eventually(async () =>
    expect(await page.getByRole('listitem').allTextContents()).toEqual([
      expect.stringContaining(html),
    ]),
  );
  expect(await page.locator('main img, main b').count()).toBe(0);
});

it("shows a camera's picture and live video on its tile, or why there is none", async () => {
  const { link } = await start([
    { id: 'drive', name: 'Drive', camera: { source: 'test-pattern' } },
    { id: 'shed', name: 'Shed', camera: { source: 'test-pattern', ffmpeg: 'no-such-ffmpeg' } },
  ]);
  const page = await open(link);
  const picture = page.getByRole('img', { name: 'What Drive sees' });
  const sizeOf = (image) => image.decode().then(() => [image.naturalWidth, image.naturalHeight]);
  expect(await picture.evaluate(sizeOf)).toEqual([640, 360]);
  await page
    .getByRole('article', { name: 'Shed' })
    .getByText(/no-such-ffmpeg/)
    .waitFor();

  await page.getByRole('button', { name: 'Watch live: Drive' }).click();
  const video = page.getByLabel('Live video of Drive');
  const framesOf = (element) => element.getVideoPlaybackQuality().totalVideoFrames;
  await eventually(async () => expect(await video.evaluate(framesOf)).toBeGreaterThan(20));
  await expectUsable(page, 'live');
  await page.getByRole('button', { name: 'Watch live: Shed' }).click();
  await page
    .getByRole('alert')
    .getByText(/no-such-ffmpeg/)
    .waitFor();
  expect(await page.locator('video').count()).toBe(0);
});

it('lets no silent camera hold up a good one, or a switch', async () => {
  const silent = createServer((socket) => socket.on('error', () => {})).listen(0, '127.0.0.1');
  onTestFinished(() => void silent.close());
  await once(silent, 'listening');
  const cameras = [1, 2, 3, 4, 5, 6].map((n) => ({
    id: `a${n}`,
    name: `Attic ${n}`,
    camera: { source: `rtsp://127.0.0.1:${silent.address().port}/${n}` },
  }));
  const { link } = await start([
    ...cameras,
    lamp,
    { id: 'yard', name: 'Yard', camera: { source: 'test-pattern' } },
  ]);
  const page = await open(link);
  await page.getByRole('switch', { name: 'Desk Lamp' }).click();
  await page.getByRole('article', { name: 'Desk Lamp' }).getByText('On', { exact: true }).waitFor();
  await page.getByRole('img', { name: 'What Yard sees' }).waitFor();
  expect(await page.getByText('Taking a picture…').count()).toBe(6);
});

it('is used by keyboard alone', async () => {
  const { link, api } = await start([lamp, { id: 'tv', name: 'TV', television: true }]);
  const page = await open(link);
  await page.getByRole('article', { name: 'TV' }).waitFor();
  const hasFocus = (target) => target.evaluate((one) => one.matches(':focus-visible'));
  async function tabTo(role, name, key = 'Tab') {
    const target = page.getByRole(role, { name, exact: true });
    for (let stops = 0; stops < 30 && !(await hasFocus(target)); stops++)
      await page.keyboard.press(key);
    expect(await hasFocus(target), name).toBe(true);
    return target;
  }
  const expectValue = (name, value) =>
    eventually(async () => {
      const reply = await api(`api/accessories/Desk Lamp/characteristics/${name}`);
      expect(await reply.json()).toMatchObject({ value });
    });

  await tabTo('switch', 'Desk Lamp');
  await page.keyboard.press('Space');
  await expectValue('On', true);
  await tabTo('slider', 'Desk Lamp: Brightness');
  await page.keyboard.press('End');
  await expectValue('Brightness', 100);

  const opener = await tabTo('button', 'TV');
  await page.keyboard.press('Enter');
  await tabTo('button', 'Play pause');
  const keys = await page.getByRole('group', { name: 'TV: Remote key' }).textContent();
  expect(keys).not.toMatch(/\d/);
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await hasFocus(opener)).toBe(true);

  await tabTo('link', 'Health', 'Shift+Tab');
  await page.keyboard.press('Enter');
  await eventually(async () =>
    expect(await hasFocus(page.getByRole('heading', { name: 'Health' }))).toBe(true),
  );
});

it('keeps its document small with 1,500 accessories, and redraws only what changes', async () => {
  const lamps = Array.from({ length: 1500 }, (_, n) => ({
    ...lamp,
    id: `l${n}`,
    name: `Lamp ${n}`,
  }));
  const { link, api } = await start(lamps, { advertise: false });
  const page = await open(link);
  await page.getByText('Page 1 of 25').waitFor();
  expect(await page.locator('*').count()).toBeLessThan(2000);
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByRole('article', { name: 'Lamp 119' }).waitFor();

  const redrawn = await page.evaluateHandle(() => {
    const names = new Set();
    new MutationObserver((records) => {
      for (const { target } of records)
        names.add((target.closest ? target : target.parentElement).closest('article')?.ariaLabel);
    }).observe(document.querySelector('.tiles'), {
      subtree: true,
      childList: true,
      characterData: true,
    });
    return names;
  });
  const dim = (n, Brightness) =>
    api(`api/accessories/l${n}`, { method: 'PATCH', body: JSON.stringify({ Brightness }) });
  for (let n = 1400; n < 1500; n++) await dim(n, 77);
  await dim(119, 12);
  await page.getByText('12%').waitFor();
  expect(await redrawn.evaluate((names) => [...names])).toEqual(['Lamp 119']);

  await page.getByRole('searchbox').fill('1499');
  await page.getByText('1 of 1,500 accessories').waitFor();
  await page.getByText('77%').waitFor();
});
