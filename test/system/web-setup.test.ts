// A home is set up from the page, starting from the starter config.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { bridgeHome, eventually, pairWith, SETUP_CODE } from '../tools/bridge.js';
import { DESKTOP, expectUsable, PHONE, useBrowser } from '../tools/browser.js';
import { canRun, installation } from '../tools/homebridge/home.js';
import { freePort, startMosquitto } from '../tools/mosquitto.js';
import { webOf } from '../tools/web.js';

const open = useBrowser();
const SIZES = [
  ['a phone', PHONE],
  ['a desktop', DESKTOP],
];

async function start(size, path, more = '') {
  const home = bridgeHome();
  await home.run('init');
  const starter = readFileSync(home.configFile, 'utf8').replace(
    'port: 8581',
    `port: ${await freePort()}`,
  );
  const original = `${starter}setupCode: ${SETUP_CODE}\n${more}`;
  home.save(original);
  const bridge = await home.start({ env: { HAPCTL_DATA_DIR: join(home.folder, 'keys') } });
  const web = await webOf(bridge);
  const page = await open(web.link, size);
  await page.getByRole('article', { name: 'Desk Lamp' }).waitFor();
  await page.goto(`${web.url}#/${path}`);
  const press = (name) => page.getByRole('button', { name, exact: true }).last().tap();
  const saved = () => readFileSync(home.configFile, 'utf8');
  const closed = () =>
    eventually(async () => expect(await page.getByRole('dialog').count()).toBe(0));
  return { home, bridge, page, original, press, saved, closed, ...web };
}

async function startBroker() {
  const broker = await startMosquitto();
  onTestFinished(() => broker.close());
  const device = await connectAsync(broker.url);
  onTestFinished(() => device.endAsync(true));
  const say = (topic, data) =>
    device.publishAsync(topic, typeof data === 'string' ? data : JSON.stringify(data), {
      retain: true,
    });
  return { url: broker.url, device, say };
}

const commentsOf = (text) => text.match(/#.*/g);

it.each(SIZES)('adds, edits, removes and forgets an accessory on %s', async (_, size) => {
  const broker = await startBroker();
  const { page, bridge, home, original, press, saved, closed, api } = await start(size, 'setup');
  await pairWith(bridge);
  await press('Add accessory');
  await page.getByLabel('What is it?').selectOption('Temperature sensor');
  await page.getByLabel('Name', { exact: true }).fill('Søren’s Shed');
  await page.getByLabel('Broker address').fill(broker.url);
  const topic = page.getByLabel('Topic');
  await topic.fill('shed/temperature');
  const preview = page.getByRole('region', { name: 'What the device sends' });
  await preview.getByText('Nothing yet from the topic shed/temperature').waitFor();
  await broker.say('shed/temperature', '<b>starting</b>');
  await preview.locator('.warning', { hasText: '<b>starting</b>' }).waitFor();
  await broker.say('shed/temperature', '12.5');
  await preview.getByText('Temperature: 12.5°C').scrollIntoViewIfNeeded();
  await expectUsable(page, 'add');
  expect(saved()).toBe(original);
  await press('Add');
  await closed();
  expect(commentsOf(saved())).toEqual(commentsOf(original));
  const reading = async () =>
    (await api('api/accessories/sorens-shed/characteristics/CurrentTemperature')).json();
  await eventually(async () => expect((await reading()).value).toBe(12.5));

  const added = saved();
  await press('Edit: Søren’s Shed');
  await topic.fill('barn/temperature');
  appendFileSync(home.configFile, '# by hand\n');
  await press('Save');
  await closed();
  expect(saved()).toBe(`${added.replace('shed/temp', 'barn/temp')}# by hand\n`);
  await press('Undo last change');
  await eventually(() => expect(saved()).toBe(`${added}# by hand\n`));

  await press('Edit: Desk Lamp');
  await page.getByLabel('Light › Brightness').fill('400');
  await press('Save');
  await page.getByRole('alert').getByText(/400/).waitFor();
  await expectUsable(page, 'edit');
  home.save(saved().replace('Brightness: 40', 'Brightness: 41'));
  await page.getByLabel('Light › Brightness').fill('50');
  await press('Save');
  await page
    .getByRole('alert')
    .getByText(/changed elsewhere/)
    .waitFor();
  await page.goBack();

  await press('Remove: Guest Mode');
  await press('Remove');
  await page.getByRole('button', { name: 'Forget: Guest Mode' }).waitFor();
  await expectUsable(page, 'setup');
  await press('Forget: Guest Mode');
  await page.getByText('The Home app deletes it').waitFor();
  await press('Forget');
  await eventually(async () => expect((await api('api/accessories/guest-mode')).status).toBe(404));
});

it('previews a command and a camera when asked to, and a webhook', async () => {
  const port = await freePort();
  const webhooks = `webhooks: { host: 127.0.0.1, port: ${port}, secret: open-sesame }\n`;
  const { page, home, original, press, saved, closed } = await start(PHONE, 'setup', webhooks);
  const preview = page.getByRole('region', { name: 'What the device sends' });
  const mark = join(home.folder, 'ran');
  writeFileSync(join(home.folder, 'probe'), `#!/bin/sh\ntouch ${mark}\necho 17.$#\n`, {
    mode: 0o755,
  });
  await press('Add accessory');
  await page.getByLabel('What is it?').selectOption('Temperature sensor');
  await page.getByLabel('How is it reached?').selectOption('Command');
  await page.getByLabel('Program').fill('./probe');
  await preview.getByRole('button', { name: 'Run the command' }).waitFor();
  expect(existsSync(mark)).toBe(false);
  await press('Run the command');
  await preview.getByText('17.0', { exact: true }).waitFor();
  await page.getByLabel('Argument').fill('loft');
  await press('Run the command');
  await preview.getByText('Temperature: 17.1°C').waitFor();

  await page.getByLabel('What is it?').selectOption('Camera');
  await page.getByLabel('Address of its stream').fill('test-pattern');
  await press('Take a picture');
  const picture = preview.getByRole('img', { name: 'What the camera sees' });
  await eventually(async () => expect(await picture.evaluate((img) => img.naturalWidth)).toBe(640));
  await picture.scrollIntoViewIfNeeded();
  await expectUsable(page, 'add-camera');

  const tryButton = async (name) => {
    await page.getByLabel('What is it?').selectOption('Button');
    await page.getByLabel('Name', { exact: true }).fill(name);
    await page.getByLabel('Name in its URL').fill(name);
    await preview.getByText(`Nothing yet from the webhook ${name}`).waitFor();
    const url = `http://127.0.0.1:${port}/${name}?secret=open-sesame`;
    await eventually(async () => expect((await fetch(url)).status).toBe(200));
    await preview.locator('.good').waitFor();
    return url;
  };
  const front = await tryButton('front');
  expect(saved()).toBe(original);
  await press('Add');
  await closed();
  // From here on, the port is the bridge's own.
  await eventually(async () => expect((await fetch(front)).status).toBe(200));
  await press('Add accessory');
  const back = await tryButton('back');
  await page.goBack();
  await eventually(async () => expect((await fetch(back)).status).toBe(404));
});

it.each(SIZES)('edits the text, with its mistakes marked, on %s', async (_, size) => {
  const { page, home, original, press, saved } = await start(size, 'setup');
  const editors = () =>
    page.evaluate(
      () =>
        performance.getEntriesByType('resource').filter(({ name }) => name.includes('editor'))
          .length,
    );
  await page.getByRole('button', { name: 'Add accessory' }).waitFor();
  expect(await editors()).toBe(0);
  await page.getByRole('link', { name: 'Config text' }).tap();
  const editor = page.getByRole('textbox', { name: 'Config text' });
  await editor.press('Control+Home');
  await page.keyboard.insertText('prot: 1\n');
  await page.locator('.cm-lintRange-error', { hasText: 'prot' }).waitFor();
  await page.getByText('Did you mean port?').waitFor();
  expect(await page.getByRole('button', { name: 'Save' }).isDisabled()).toBe(true);
  await expectUsable(page, 'text');

  const replaceAll = async (text) => {
    for (const key of ['Control+a', 'Backspace']) await editor.press(key);
    await page.keyboard.insertText(text);
    await page.getByText('No mistakes, not saved').waitFor();
  };
  const reduced = original.replace('          Brightness: 40\n', '');
  await replaceAll(reduced);
  await press('Save');
  await page.getByText('The Home app will forget Brightness of Desk Lamp').waitFor();
  await expectUsable(page, 'consequences');
  expect(saved()).toBe(original);
  await press('Save');
  await page.getByText('No mistakes', { exact: true }).waitFor();
  expect(saved()).toBe(reduced);

  await replaceAll(original);
  appendFileSync(home.configFile, '# by hand\n');
  await press('Save');
  await page
    .getByText(/changed elsewhere/)
    .first()
    .waitFor();
  expect(saved()).toBe(`${reduced}# by hand\n`);
});

it('chooses, renames and retypes found devices, and says what was skipped', async () => {
  const broker = await startBroker();
  const state = {
    type: 'binary',
    name: 'state',
    property: 'state',
    access: 7,
    value_on: 'ON',
    value_off: 'OFF',
  };
  const device = (ieee_address, friendly_name, exposes) => ({
    ieee_address,
    friendly_name,
    definition: { vendor: 'Acme', model: 'Z1', exposes },
  });
  await broker.say('zigbee2mqtt/bridge/state', { state: 'online' });
  await broker.say('zigbee2mqtt/bridge/devices', [
    device('0x0017880100000001', 'Relay', [{ type: 'switch', features: [state] }]),
    device('0x0017880100000002', 'Repeater', []),
  ]);
  await broker.say('homeassistant/switch/broken/config', '{"name":');
  const { page, press, saved, closed, api } = await start(PHONE, 'setup/found');
  await press('Turn on: Zigbee2MQTT');
  await page.getByLabel('Broker address').fill(broker.url);
  await press('Save');
  await closed();
  await page
    .getByRole('listitem')
    .filter({ hasText: /Repeater\s*Skipped.+/ })
    .waitFor();
  // By now the page has the new config, and does not ask for a broker again.
  await press('Turn on: MQTT discovery');
  await page
    .getByRole('listitem')
    .filter({ hasText: /homeassistant\/switch\/broken\/config.*JSON/ })
    .waitFor();

  await press('Edit: Relay');
  await page.getByLabel('Name').fill('Porch');
  await page.getByLabel('Show it as').selectOption('light');
  await press('Save');
  await page.getByText(/The Home app will forget .*Relay/).waitFor();
  await press('Save');
  await closed();
  const porch = async () => (await api('api/accessories/Porch')).json();
  await eventually(async () =>
    expect((await porch()).services.map(({ type }) => type)).toContain('Lightbulb'),
  );
  await expectUsable(page, 'found');

  const included = saved();
  await press('Exclude: Porch');
  await page.getByText('Porch will show No Response').waitFor();
  await press('Save');
  await press('Include: Porch');
  await eventually(() => expect(saved()).toBe(included));
});

it.skipIf(!canRun('homebridge'))(
  "fills in a Homebridge plugin's form, restarts it and shows its log",
  async () => {
    const more = `homebridge:\n  pluginPath: ${installation(2, ['homebridge-workshop'])}\n`;
    const { page, press, saved, closed, api } = await start(PHONE, 'setup/plugins', more);
    await press('Install plugin');
    await page.getByLabel('Its name on npm').fill('./a-folder');
    await press('Install');
    await page.getByText('This is not the name of a plugin').waitFor();
    await press('Close');

    await press('Add to the config: homebridge-workshop');
    await page.getByLabel('Token').fill('s3cret: #1');
    await page.getByLabel('Port').fill('0');
    await expectUsable(page, 'plugin-form');
    await press('Save');
    await closed();
    const { data } = await (await api('api/config/data')).json();
    expect(data.homebridge.platforms).toEqual([
      { platform: 'Workshop', name: 'Workshop', token: 's3cret: #1', port: 0 },
    ]);
    const row = page.getByRole('listitem').filter({ hasText: /Up.*process \d+/i });
    const first = await row.textContent();
    await expectUsable(page, 'plugins');
    await press('Restart: Workshop');
    await eventually(async () => expect(await row.textContent()).not.toBe(first));
    await press('Log: Workshop');
    await page.getByRole('dialog').getByText('[homebridge-workshop]').first().waitFor();
    await expectUsable(page, 'plugin-log');
    await press('Close');
    await press('Remove: Workshop');
    await press('Remove');
    await eventually(() => expect(saved()).not.toContain('s3cret'));
  },
);

it('pairs with a HomeKit device in reach, and renames and excludes its accessory', async () => {
  const lamp = { id: 'a', name: 'Far Lamp', services: [{ type: 'Lightbulb' }] };
  await bridgeHome({ name: 'Neighbour', accessories: [lamp] }).start();
  const { page, press, saved, closed, api } = await start(DESKTOP, 'setup/found');
  await page.getByRole('button', { name: /^Pair: Neighbour/ }).tap();
  expect(await page.getByRole('button', { name: /^Pair: Home Bridge/ }).count()).toBe(0);
  await page.getByLabel('Setup code').fill('111-22-333');
  await press('Pair');
  await page.getByRole('alert').getByText(/code/).waitFor();
  await expectUsable(page, 'pair');
  await page.getByLabel('Setup code').fill(SETUP_CODE);
  await press('Pair');
  await closed();
  await eventually(async () => expect((await api('api/accessories/Far Lamp')).status).toBe(200));

  const before = await (await api('api/accessories/Far Lamp')).json();
  await press('Edit: Far Lamp');
  await page.getByLabel('Name', { exact: true }).fill('Porch Light');
  await press('Save');
  await closed();
  expect(saved()).toMatch(/devices:\s+.+:\s+name: Porch Light/);
  await eventually(async () =>
    expect(await (await api(`api/accessories/${before.id}`)).json()).toMatchObject({
      name: 'Porch Light',
      available: true,
      services: before.services.map(({ key }) => ({ key, name: 'Porch Light' })),
    }),
  );
  await expectUsable(page, 'homekit');
  await press('Exclude: Porch Light');
  await page.getByText(/will show No Response until forgotten/).waitFor();
  await press('Save');
  await page.getByRole('button', { name: 'Include: Porch Light' }).waitFor();
});

it('makes a token that only views, and revokes it', async () => {
  const { page, press, saved, original } = await start(PHONE, 'setup/tokens');
  await press('Add token');
  await page.getByLabel('Who or what is it for?').fill('Wall tablet');
  await press('Add');
  const tablet = await open(await page.locator('dialog pre').textContent(), PHONE);
  await expectUsable(page, 'token');
  await tablet.getByRole('switch', { name: 'Desk Lamp', disabled: true }).waitFor();
  expect(await tablet.getByRole('link').count()).toBe(0);
  expect(await tablet.content()).not.toContain(SETUP_CODE);
  await expectUsable(tablet, 'tablet');

  await press('Close');
  await press('Revoke: Wall tablet');
  await press('Revoke');
  await tablet.getByText('Sign in again').waitFor();
  expect(saved()).toBe(original);
});

it('removes a pairing, and brings it back with a backup', async () => {
  const { page, bridge, home, original, press, saved, api } = await start(DESKTOP, 'pairing');
  const device = await pairWith(bridge);
  const backup = Buffer.from(await (await api('api/backup')).arrayBuffer());
  await page.getByRole('button', { name: /^Remove: / }).tap();
  await page.getByText('It is the last admin').waitFor();
  await press('Remove');
  await page.getByText('Not paired').waitFor();
  home.save(original.replace('Desk Lamp', 'Later Lamp'));

  await page.getByRole('link', { name: 'Health' }).tap();
  async function restore(buffer) {
    const chooser = page.waitForEvent('filechooser');
    await press('Restore a backup');
    await (await chooser).setFiles({ name: 'backup.json', mimeType: 'application/json', buffer });
    await press('Restore');
  }
  await restore(backup.subarray(0, -200));
  await page.locator('pre[role=alert]').waitFor();
  expect(saved()).toContain('Later Lamp');
  await restore(backup);
  await page.getByText(/is restored/).waitFor();
  expect(saved()).toBe(original);
  await page.getByRole('link', { name: 'Pairing' }).tap();
  await page.getByText('Paired', { exact: true }).waitFor();
  expect(await device.pairings()).toHaveLength(1);
  expect((await home.run('status')).status).toBe(0);
  expect(await bridge.stop()).toBe(0);
});
