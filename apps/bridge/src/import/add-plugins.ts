// Brings Homebridge's plugins into a config that exists, such as one from an import of release 1.0.
import { isDeepStrictEqual } from 'node:util';
import { editConfigFile } from '../config/edit-file.js';
import { type Edit, loadConfig } from '../config/index.js';
import { readWhole, timeStamp, writePrivate } from '../files.js';
import type { Json } from '../schema/scalar.js';
import { blocksIn, listBlocks } from '../sources/homebridge/blocks.js';
import { planSources } from '../sources/index.js';
import type { OldPlugins } from './plugins.js';
import { type Fields, fieldsOf, isFields, listOf } from './source-file.js';

export interface Addition {
  readonly configFile: string;
  readonly dataDir: string;
  readonly section: OldPlugins['section'];
  readonly bridgeNames: Readonly<Record<number, string>>;
  /** Of the accessories that Homebridge had. */
  readonly ids: readonly string[];
  /** These blocks are of a second Homebridge, so one with the same alias is not the same block. */
  readonly areFurther: boolean;
}

export interface Added {
  /** A copy of the config as it was. */
  readonly before: string;
  /** The names of the virtual accessories that were taken out, so that their plugins bring them. */
  readonly replaced: readonly string[];
}

export async function addPlugins(addition: Addition): Promise<Added> {
  const { configFile, dataDir, ids } = addition;
  const { config } = await loadConfig(configFile);
  const withoutPlugins = { ...config, homebridge: undefined };
  const plans = await planSources(withoutPlugins, dataDir);
  const virtual = config.accessories.filter(
    (accessory) => ids.includes(accessory.id) && !plans.some(({ serves }) => serves?.(accessory)),
  );
  const before = `${configFile}.${timeStamp()}-before-import`;
  await writePrivate(before, await readWhole(configFile));
  const replaced: string[] = [];
  await editConfigFile(configFile, (data) => {
    const removals = listOf(data.accessories).flatMap((entry, index): Edit[] => {
      const accessory = config.accessories[index];
      // One with a timer or a follower is the user's own work.
      if (
        !accessory ||
        !virtual.includes(accessory) ||
        /"(resetAfter|follows)":/.test(JSON.stringify(entry))
      )
        return [];
      replaced.push(accessory.name);
      return [{ path: ['accessories', index], remove: true }];
    });
    return [...sectionEdits(data, addition), ...nameEdits(data, addition), ...removals.reverse()];
  });
  return { before, replaced };
}

/** What the config has already stays as it is. */
function sectionEdits({ homebridge }: Fields, { section, areFurther }: Addition): Edit[] {
  if (!isFields(homebridge)) return [{ path: ['homebridge'], value: section as Json }];
  const keys = areFurther ? [] : listBlocks(blocksIn(homebridge)).map(({ key }) => key);
  const superseded: unknown[] = listBlocks(blocksIn(section)).flatMap(({ key, block }) =>
    keys.includes(key) ? block : [],
  );
  return Object.entries(section).flatMap(([name, items]): Edit[] => {
    const present = [homebridge[name] ?? []].flat() as Json[];
    const fresh = (items as Json[]).filter(
      (item) => !superseded.includes(item) && !present.some((one) => isDeepStrictEqual(one, item)),
    );
    if (fresh.length === 0) return [];
    const path = ['homebridge', name];
    if (!Array.isArray(homebridge[name])) return [{ path, value: [...present, ...fresh] }];
    return fresh.map((insert, index) => ({ path: [...path, present.length + index], insert }));
  });
}

function nameEdits(data: Fields, { bridgeNames }: Addition): Edit[] {
  return Object.entries(bridgeNames)
    .filter(([number]) => !(number in fieldsOf(data.bridgeNames)))
    .map(([number, value]) => ({ path: ['bridgeNames', number], value }));
}
