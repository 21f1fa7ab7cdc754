// Our own plugins for Homebridge, which use each kind of its API and fail when asked to.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { openHub } from '@hapstack/camera/controller';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bridgeHome, eventually, pairWith, runBridge, SETUP_CODE } from '../tools/bridge.js';
import { streamServices, Viewer } from '../tools/camera/viewer.mjs';
import { NO_RESPONSE, openHomeApp, startHome } from '../tools/home-app.js';
import {
  allUp,
  canRun,
  dummyTimer,
  expectSameDatabases,
  filesIn,
  installation,
  moveIn,
  packageFolder,
  pairAll,
  startHomebridge,
  statusOf,
} from '../tools/homebridge/home.js';
import { listedIds } from '../tools/plugins.js';
import { findIds } from '../tools/raw-client.mjs';
import { encodeTlv } from '../tools/raw-pairing.mjs';
import { connectAs } from '../tools/served.js';
import { tempFolder } from '../tools/temp-folder.js';

const PLUGINS = [
  'homebridge-workshop',
  'homebridge-shed',
  'homebridge-doorcam',
  'homebridge-dummy',
];
const DOUBLER = '5B1C7E20-9D43-4F6A-8E15-3C0A7D92B101';
const workshop = (more = {}) => ({ platform: 'Workshop', token: 'open-sesame', ...more });
const probe = (name, more = {}) => ({ accessory: 'Probe', name, ...more });

async function startWith(major, section, rest = {}) {
  const homebridge = { pluginPath: installation(major, PLUGINS), ...section };
  const started = await startHome({ homebridge, ...rest });
  const pids = async () =>
    Object.fromEntries(
      (await statusOf(started.home)).sources.map(({ name, detail }) => [
        name,
        /process (\d+)/.exec(detail)?.[1],
      ]),
    );
  const save = (change, more = {}) =>
    started.home.save({ homebridge: { ...homebridge, ...change }, ...more });
  return {
    ...started,
    pids,
    save,
    client: await connectAs(started.bridge.port, started.app.identity),
  };
}

/** A schedule that stays at 300 mired for a day. */
function adaptiveLighting(temperature, brightness) {
  const uint32 = (value) => Buffer.from(Uint32Array.of(value).buffer);
  const float = (value) => Buffer.from(Float32Array.of(value).buffer);
  const tlv = (...records) => encodeTlv(records);
  const point = (ramp) => [1, tlv([1, float(0)], [2, float(300)], [3, uint32(ramp)])];
  const start = Buffer.from(BigUint64Array.of(BigInt(Date.now() - Date.UTC(2001, 0))).buffer);
  const curve = tlv(
    point(0),
    [0, []],
    point(86_400_000),
    [2, [brightness.iid]],
    [3, tlv([1, uint32(10)], [2, uint32(100)])],
  );
  const transition = tlv(
    [1, [temperature.iid]],
    [2, tlv([1, Buffer.alloc(16)], [2, start])],
    [3, [1]],
    [5, curve],
    [6, uint32(60_000).subarray(0, 2)],
    [8, uint32(600_000)],
  );
  return tlv([2, tlv([1, transition])]).toString('base64');
}

describe.skipIf(!canRun('homebridge')).for([1, 2])('on Homebridge %i', (major) => {
  test('a home moves in with all that it had, and on to a new machine', async () => {
    const storage = installation(major, PLUGINS);
    const _bridge = { username: '0E:B0:00:00:00:02', name: 'Garden' };
    const config = {
      platforms: [workshop({ _bridge }), { platform: 'Shed' }],
      accessories: [probe('Cellar')],
    };
    config[major === 1 ? 'accessories' : 'platforms'].push(dummyTimer(major));
    const old = await startHomebridge(storage, config, 3);
    const paired = await pairAll(old);
    const id = (type) => findIds(paired.Garden.accessories, type)[0];
    await paired.Garden.client.write([
      { ...id('143'), value: adaptiveLighting(id('CE'), id('8')), r: true },
    ]);
    await eventually(() => expect(filesIn(storage).join()).toContain('activeTransition'));
    await old.stop();
    const before = filesIn(storage);

    const { home, bridge, report } = await moveIn(storage);
    expect(report).toMatch(
      /homebridge-workshop 1.2.3 \(Workshop\) will run.*homebridge-shed 0.4.0 \(Shed, Probe\) will run.*does not support Node/s,
    );
    await allUp(home);
    const { Attic, Garden, Telly } = await expectSameDatabases(home, paired);
    await bridge.logged(
      /Start 2 in a file.*\[homebridge-workshop\] \[Workshop\] Start 2 in the context/s,
    );
    expect(await Garden.app.read('Lamp.CharacteristicValueActiveTransitionCount')).toBe(1);
    expect(await Garden.app.write({ 'Lamp.Brightness': 20 })).toBe(0);
    await bridge.logged(/Brightness 20/);
    await bridge.logged(/Mired 300/);
    expect(await Attic.app.read('Cellar.CurrentTemperature')).toBe(21.5);
    const timer = await Attic.app.watch('Timer.On');
    await Attic.app.write({ 'Timer.On': true });
    await eventually(() => expect(timer.map(Boolean).at(-1)).toBe(false));
    expect(await Telly.app.write({ 'Telly.Active': 1 })).toBe(0);
    await bridge.stop();
    expect(bridge.log).toContain('Shutting down');
    expect(bridge.log).not.toContain('open-sesame');
    expect(filesIn(storage)).toEqual(before);

    const backup = join(tempFolder(), 'backup.json');
    expect((await home.run('backup', backup)).stdout).toContain('hap-bridge install');
    rmSync(join(storage, 'node_modules'), { recursive: true });
    const next = bridgeHome();
    expect((await next.run('restore', backup)).stdout).toMatch(
      /"hap-bridge install" to install homebridge-workshop, homebridge-shed/,
    );
    const restored = await next.start();
    const {
      Attic: { app },
    } = await expectSameDatabases(next, paired);
    expect(await app.read('Cellar.CurrentTemperature')).toBe(NO_RESPONSE);
    expect((await next.run('status')).stdout).toContain('homebridge-shed is not installed');
    expect((await next.run('doctor')).stdout).not.toContain('what it connects to');
    next.save(readFileSync(next.configFile, 'utf8').replace(storage, installation(major, PLUGINS)));
    await restored.logged(/Start 3 in a file.*Start 3 in the context/s);
  }, 120_000);

  test('writes, events and changes of structure pass both ways', async () => {
    const { app, bridge, client, home } = await startWith(major, {
      platforms: [workshop()],
      accessories: [probe('Cellar'), probe('Slow', { delay: 3500 })],
    });
    await app.shows('Cellar.CurrentTemperature', 21.5);
    expect(await app.read('Slow.CurrentTemperature')).toBe(NO_RESPONSE);
    await app.shows('Lamp.On', false);

    const own = await app.watch('Lamp.Brightness');
    const others = await (await openHomeApp(bridge, app.identity)).watch('Lamp.Brightness');
    expect(await app.write({ 'Lamp.Brightness': 20 })).toBe(0);
    expect(await app.write({ 'Lamp.Brightness': 101 })).toBe(-70410);
    expect(await app.write({ 'Lamp.Brightness': 13 })).toBe(-70403);
    await eventually(() => expect([own, others]).toEqual([[], [20]]));
    const [doubler] = findIds(await client.accessories(), DOUBLER);
    expect(
      (await client.write([{ ...doubler, value: 21, r: true }])).json.characteristics[0].value,
    ).toBe(42);
    await app.write({ 'Cellar.On': true });
    expect(await app.read('Cellar.StatusFault')).toBe(NO_RESPONSE);

    await app.write({ 'Panel.On': true });
    await app.shows('Extra.MotionDetected', true);
    const presses = await eventually(() => app.watch('Panel.ProgrammableSwitchEvent'));
    expect(JSON.stringify(await client.accessories())).toContain('"minStep":0.5');
    for (const _ of [1, 2]) await app.write({ 'Panel.Identify': true });
    await eventually(() => expect(presses).toEqual([0, 0]));
    await app.write({ 'Panel.On': false });
    await app.shows('Extra.MotionDetected', NO_RESPONSE);

    await app.shows('Slow.CurrentTemperature', 21.5);
    expect((await statusOf(home)).servers.map(({ name }) => name)).toEqual([
      'Home Bridge',
      'Telly',
    ]);
  });

  test('a camera plugin gives pictures, hears talk-back and records', async () => {
    const clip = join(tempFolder(), 'clip.mp4');
    execFileSync('ffmpeg', [
      ...'-v error -t 2 -f lavfi -i testsrc -pix_fmt yuv420p -g 10 -movflags frag_keyframe+empty_moov+default_base_moof+skip_trailer'.split(
        ' ',
      ),
      clip,
    ]);
    const accessories = [{ accessory: 'Doorcam', name: 'Door', clip }];
    const home = bridgeHome({
      homebridge: { pluginPath: installation(major, PLUGINS), accessories },
    });
    const bridge = await home.start();
    await eventually(async () => expect((await statusOf(home)).accessories).toBe(1));
    await allUp(home);
    const device = await pairWith(bridge);
    const hub = await openHub(device);
    await hub.select();
    await hub.setMode('record');
    const parts = [];
    for await (const segment of await hub.clip()) parts.push(segment);
    expect(Buffer.concat(parts)).toEqual(readFileSync(clip));
    await bridge.logged('Clip acknowledged');

    await home.run('reset-pairings');
    await bridge.logged(/Recording active: true.*Recording active: false/s);
    const app = await openHomeApp(bridge);
    const client = await connectAs(bridge.port, app.identity);
    const [stream] = await streamServices(client, 'Door');
    const picture = () =>
      client.request('POST', '/resource', {
        aid: stream['118'].aid,
        'resource-type': 'image',
        'image-width': 640,
        'image-height': 360,
        reason: 1,
      });
    expect(String((await picture()).body)).toBe('picture of 640 for 1');
    const watcher = await connectAs(bridge.port, app.identity);
    const viewer = await Viewer.open(watcher, stream);
    onTestFinished(() => viewer.close());
    expect([await viewer.setUp(), await viewer.start({ reports: false })]).toEqual(['success', 0]);
    viewer.audio.socket.send('hello', viewer.audio.answered.port, viewer.audio.answered.address);
    await bridge.logged('Heard hello');
    watcher.close();
    await bridge.logged('Stream: stop');

    expect(await app.write({ 'Door.HomeKitCameraActive': 0 })).toBe(0);
    expect((await picture()).json.status).toBe(-70412);
    await bridge.stop();
    const again = await openHomeApp(await home.start(), app.identity);
    await eventually(async () =>
      expect(Number(await again.read('Door.HomeKitCameraActive'))).toBe(0),
    );
  });
});

describe.skipIf(!canRun('homebridge'))('with Homebridge', () => {
  test('a crash, a hang or a leak restarts that plugin alone, with its ids and context', async () => {
    const { app, bridge, client, pids } = await startWith(1, {
      platforms: [workshop({ token: 'expiring' })],
      accessories: [probe('Cellar')],
      hangTimeout: '3s',
      memoryLimit: 200,
    });
    await app.shows('Cellar.CurrentTemperature', 21.5);
    await app.shows('Panel.On', false);
    const [ids, before] = [await listedIds(client), await pids()];
    const reasons = [
      'threw Error: the fuse has blown',
      'did not respond for 3 s',
      'used more than 200 MiB',
    ];
    for (const [index, reason] of reasons.entries()) {
      await eventually(async () =>
        expect(await app.write({ 'Panel.RotationSpeed': index + 1 })).toBe(0),
      );
      await bridge.logged(
        `[homebridge-workshop] Restarting in ${2 ** index} s: the plugin ${reason}`,
      );
      expect(await listedIds(client)).toEqual(ids);
      expect(await app.read('Cellar.CurrentTemperature')).toBe(21.5);
    }
    expect(bridge.log).toMatch(/Start 2 in a file, token renewed: true.*Start 2 in the context/s);
    expect(bridge.log).toContain('Workshop keeps its own change to token');
    expect((await pids())['homebridge-shed']).toBe(before['homebridge-shed']);
  });

  test('an edit restarts only its plugin, and groups, disables or takes over', async () => {
    const accessories = [probe('Cellar')];
    const platforms = [workshop(), { platform: 'Shed' }];
    const { app, bridge, client, home, pids, save } = await startWith(1, {
      platforms,
      accessories,
    });
    await app.shows('Stove.TargetTemperature', 18);
    await app.shows('Panel.On', false);
    const [ids, before] = [await listedIds(client), await pids()];

    const squatter = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void squatter.close());
    await once(squatter, 'listening');
    const { port } = squatter.address();
    save({ platforms: [workshop({ port }), platforms[1]] });
    await eventually(async () =>
      expect((await home.run('status')).stdout).toContain(`the port ${port} is taken`),
    );
    expect((await pids())['homebridge-shed']).toBe(before['homebridge-shed']);

    save({ groups: 'all' });
    await bridge.logged('[homebridge-group:all] [Workshop] Start 3 in the context');
    await allUp(home);
    expect(Object.keys(await pids())).toEqual(['homebridge', 'homebridge-group:all']);
    expect(bridge.log).not.toContain('hap-bridge forget');

    const { stdout: entry } = await home.run('entry', 'Stove');
    expect(entry).toMatch(
      /CurrentTemperature: \{\}.*TargetTemperature: \{minValue: 12, maxValue: 24, value: 18\}/s,
    );
    const { homebridge } = JSON.parse(readFileSync(home.configFile, 'utf8'));
    const rest = `setupCode: ${SETUP_CODE}\nhomebridge: ${JSON.stringify(homebridge)}`;
    home.save(`${rest}\naccessories:\n${entry.replace('value: 18', 'value: 22')}`);
    await app.shows('Stove.TargetTemperature', 22);
    expect(await listedIds(client)).toEqual(ids);
    home.save(rest);
    await app.shows('Stove.TargetTemperature', 18);

    save({ disabledPlugins: ['homebridge-workshop'] });
    await eventually(async () =>
      expect((await statusOf(home)).sources).toContainEqual(
        expect.objectContaining({ name: 'homebridge-workshop', state: 'off' }),
      ),
    );
    expect(await app.read('Panel.On')).toBe(NO_RESPONSE);
    expect(await listedIds(client)).toEqual(ids);
  });

  test('a platform that never lists its accessories holds up no other of its process', async () => {
    const { app, home } = await startWith(2, {
      platforms: [{ platform: 'Silent' }, workshop()],
      accessories: [probe('Cellar')],
      groups: 'all',
    });
    await app.shows('Cellar.CurrentTemperature', 21.5);
    await app.shows('Lamp.On', false);
    expect((await home.run('status')).stdout).toContain('a platform has not yet listed');
  });

  test('a plugin is installed with one command, and its block is checked', async () => {
    const pluginPath = installation(1, []);
    const { app, home, bridge } = await startHome(
      `setupCode: ${SETUP_CODE} # kept\nhomebridge:\n  pluginPath: ${pluginPath}\n`,
    );
    const installed = await home.run('install', packageFolder(1, 'homebridge-workshop'));
    expect(installed.stdout).toMatch(
      /Installed homebridge-workshop 1.2.3.*token \(text, required\): From the maker/s,
    );
    await app.shows('Lamp.On', false);
    expect(bridge.log).not.toContain('Restarting');
    const text = readFileSync(home.configFile, 'utf8');
    expect(text).toContain('# kept');
    expect((await home.run('check')).stderr).toContain('homebridge.platforms[0].token is empty');
    writeFileSync(home.configFile, text.replace(/( +)token: .*/, '$1tokn: abcdef\n$1port: 70000'));
    const checked = await home.run('check');
    expect(checked).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /port should be at most 65535.*tokn is not a setting, but "token" is/s,
      ),
    });
    expect((await runBridge(['install', 'left-pad', '--data-dir', home.dataDir])).stderr).toContain(
      'is not a plugin',
    );
  });
});
