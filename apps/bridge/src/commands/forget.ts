import { forgetValues } from '@hapstack/accessory-server/state';
import { fileStore } from '@hapstack/storage';
import { codeOf } from '@hapstack/util';
import { type Config, loadConfig } from '../config/index.js';
import { ask } from '../control/ask.js';
import {
  type AccessoryList,
  CONFIG_SOURCE,
  cannotForget,
  StoredAccessoryList,
} from '../data-folder/accessory-list.js';
import { lockDataFolder } from '../data-folder/lock.js';
import { scopeOf, storeOf } from '../data-folder/scopes.js';
import { type LocationFlags, type Locations, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';
import { planSources } from '../sources/index.js';

/** With no ids, all that are missing. */
export async function forget(ids: readonly string[], flags: LocationFlags): Promise<void> {
  const locations = locateForUpkeep(flags);
  const forgotten =
    (await ask(locations.dataDir, 'forget', ids)) ?? (await whileStopped(ids, locations));
  if (forgotten.length === 0) console.log('No accessory is missing.');
  for (const id of forgotten) {
    console.log(`Forgot ${printable(id)}. The Home app will delete it, with its automations.`);
  }
}

async function whileStopped(
  given: readonly string[],
  locations: Locations,
): Promise<readonly string[]> {
  const config = await loadConfig(locations.configFile).then(
    (loaded) => loaded.config,
    (error: unknown) => {
      // Ids that are named need no config to find them by.
      const isNeeded = given.length === 0 || locations.configNamed;
      if (isNeeded || codeOf(error) !== 'CONFIG_NOT_FOUND') throw error;
    },
  );
  const store = fileStore(locations.dataDir, { logger: console });
  const lock = await lockDataFolder(store, 'Stop it, and try again.');
  try {
    const stored = await StoredAccessoryList.open(store);
    const list = stored.entries;
    const ids =
      config && given.length === 0 ? await absentFrom(config, list, locations.dataDir) : given;
    const listings = ids.map((id) => {
      const listing = list.get(id);
      if (!listing?.description) throw cannotForget(id);
      if (config?.accessories.some((one) => one.id === id)) throw cannotForget(id, CONFIG_SOURCE);
      list.set(id, { ...listing, description: undefined });
      return { id, ...listing };
    });
    if (ids.length > 0) await stored.save();
    for (const { id, place } of listings)
      await forgetValues(storeOf(store, scopeOf(place, id)), id);
    return ids;
  } finally {
    await lock.release();
  }
}

/** Only a running source can say which of its own are missing, so those are left alone. */
async function absentFrom(config: Config, list: AccessoryList, dataDir: string): Promise<string[]> {
  const configured = new Set(config.accessories.map(({ id }) => id));
  const plans = await planSources(config, dataDir);
  const isPlanned = (source: string) =>
    plans.some((plan) => plan.name === source || plan.absenceOf?.(source));
  return [...list].flatMap(([id, { source, description }]) =>
    description && !configured.has(id) && !isPlanned(source) ? id : [],
  );
}
