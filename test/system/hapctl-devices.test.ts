// Attribute databases of real devices, from aiohomekit's test data. They are not part of this
// repository: these tests read them from a folder beside it, and are skipped without it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hapctl } from '../tools/hapctl.js';
import { startScriptedDevice } from '../tools/scripted-device.js';

const folder = new URL('../../../shared/devices/', import.meta.url);
const files = existsSync(folder) ? readdirSync(folder).filter((it) => it.endsWith('.json')) : [];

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
