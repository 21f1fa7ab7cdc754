// Attribute databases of real devices, which the aiohomekit project collected. They are not ours
// to ship, so these tests read them from a folder beside the repository, and are skipped without it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fullUuid } from '@hapstack/accessory-model';
import { Controller } from '@hapstack/controller';
import { memoryStore } from '@hapstack/storage';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually } from '../tools/bridge.js';
import { hapctl } from '../tools/hapctl.js';
import { importInto, republish } from '../tools/republished.js';
import { fromJson, http, startScriptedDevice } from '../tools/scripted-device.js';

const folder = new URL('../../../shared/devices/', import.meta.url);
const files = existsSync(folder)
  ? readdirSync(folder).filter((name) => name.endsWith('.json'))
  : [];

const flatten = ({ accessories }) =>
  accessories.flatMap(({ aid, services }) =>
    services.flatMap((service) => [
      [aid, service.iid, fullUuid(service.type)],
      ...service.characteristics.map(({ iid, type, format, perms, value }) => [
        aid,
        iid,
        fullUuid(type),
        format,
        perms,
        value,
      ]),
    ]),
  );

it.skipIf(files.length === 0).each(files.length > 0 ? files : ['each real database'])(
  '%s is listed whole, and can be read by name and watched',
  async (file) => {
    const text = readFileSync(new URL(file, folder), 'utf8');
    const scripted = await startScriptedDevice({ database: fromJson(text) });
    scripted.answer('GET /accessories', http(200, text));
    const controller = await Controller.open({ store: memoryStore() });
    onTestFinished(() => controller.close());
    const device = await controller.pair(scripted.address, { code: scripted.code });
    const database = await device.database();
    expect(flatten(database.description)).toEqual(flatten(fromJson(text)));

    for (const service of database.accessories.flatMap(({ services }) => services)) {
      expect(new Set(Object.values(service.characteristics))).toEqual(new Set(service.all));
    }
    const listed = database.characteristics.filter(({ value }) => value !== undefined);
    const expected = listed.map(({ aid, iid, value }) => ({ aid, iid, status: 0, value }));
    expect(await device.read(listed)).toEqual(expected);

    await new Promise((onSubscribed) => device.watch({ onSubscribed }));
    const notifying = database.characteristics.filter(({ props }) => props.perms.includes('ev'));
    expect(scripted.writes.flat()).toHaveLength(notifying.length);
  },
);

function idsIn({ accessories }) {
  return accessories.flatMap(({ aid, services }) =>
    services.flatMap(({ characteristics }) => characteristics.map(({ iid }) => `${aid}.${iid}`)),
  );
}

describe.skipIf(files.length === 0)('real databases', () => {
  it('are listed whole, and each characteristic is found by the name shown', async () => {
    const { start, run, json } = hapctl();
    const pairings = {};
    const databases = files.map((file) => readFileSync(new URL(file, folder), 'utf8'));
    for (const [index, database] of databases.entries()) {
      const device = await startScriptedDevice({ database, id: `0E:C7:00:00:01:0${index}` });
      pairings[files[index]] = device.admit();
    }
    const importing = start('import', '-');
    importing.child.stdin.end(JSON.stringify(pairings));
    expect((await importing.done).status).toBe(0);

    for (const [index, alias] of files.entries()) {
      const ids = idsIn(JSON.parse(databases[index]));
      expect(idsIn(await json('accessories', alias))).toEqual(ids);
      const { stdout } = await run('accessories', alias);
      const rows = [...stdout.matchAll(/^ {4}(\d+\.\d+) +(.+?)(?: {2}|$)/gm)];
      expect(rows.map(([, id]) => id)).toEqual(ids);
      const targets = rows.map(([, , target]) => target.toUpperCase());
      expect(targets.filter((target) => /^[\d.]+$/.test(target))).toEqual([]);
      const { characteristics } = JSON.parse(
        (await run('get', alias, ...targets, '--json')).stdout,
      );
      expect(characteristics.map(({ aid, iid }) => `${aid}.${iid}`)).toEqual(ids);
    }
  }, 120_000);
});

it.skipIf(!existsSync(folder))(
  'serves the databases of real devices without their faults',
  async () => {
    const devices = {};
    for (const [at, file] of readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .entries()) {
      const database = readFileSync(new URL(file, folder), 'utf8');
      devices[file.replace('.json', '')] = await startScriptedDevice({
        database,
        id: `0E:C7:00:00:02:0${at}`,
      });
    }
    const ctl = hapctl();
    await importInto(ctl, devices);
    const aliases = Object.keys(devices);
    const { bridge, device, database } = await republish(ctl, aliases);
    await eventually(() => expect(bridge.log.match(/Connected to/g)).toHaveLength(aliases.length));
    // Ours, 14 behind the Hue bridge, 4 of the ecobee, the camera and 4 other single ones.
    await eventually(async () => expect((await database()).accessories).toHaveLength(24));
    const { tolerated, characteristics } = await database();
    expect(tolerated).toEqual([]);
    const states = characteristics.filter(
      ({ props }) => props.perms.includes('pr') && !/tlv8|data/.test(props.format),
    );
    expect((await device.read(states)).filter(({ status }) => status !== 0)).toEqual([]);
  },
);
