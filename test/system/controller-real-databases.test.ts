// Attribute databases of real devices, which the aiohomekit project collected. They are not ours
// to ship, so this runs only where a copy lies beside the repository.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fullUuid } from '@hapstack/accessory-model';
import { Controller } from '@hapstack/controller';
import { memoryStore } from '@hapstack/storage';
import { expect, onTestFinished, test } from 'vitest';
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

test.skipIf(files.length === 0).each(files.length > 0 ? files : ['each real database'])(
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
