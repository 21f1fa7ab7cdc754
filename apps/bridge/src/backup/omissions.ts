import { resolve } from 'node:path';
import { type Config, checkText } from '../config/index.js';
import { readIfThere } from '../files.js';
import type { Locations } from '../locations.js';
import { listPluginFiles } from '../sources/homebridge/files.js';
import { storageOf } from '../sources/homebridge/storage.js';

/**
 * What a backup made now would lack, a sentence each. `running` is the config in effect, which
 * stands in for a file that has mistakes.
 */
export async function omissionsOf(
  { configFile, dataDir }: Pick<Locations, 'configFile' | 'dataDir'>,
  running?: Config,
): Promise<string[]> {
  const content = await readIfThere(configFile);
  const checked = content && (await checkText(content, configFile));
  const secretFiles = checked?.files.filter((one) => one !== resolve(configFile)) ?? [];
  const config = checked?.config ?? running;
  const needed = [...secretFiles, ...(config ? outsideOf(config) : [])];
  return [
    ...(checked ? [] : [`It holds no config, since there is none at ${configFile}.`]),
    ...(checked && !checked.config ? [BROKEN_CONFIG] : []),
    ...needed.map((other) => `Not included, though the config needs it: ${other}`),
    ...(await listPluginFiles(storageOf(dataDir))).leftOut.map((why) => `Not included: ${why}`),
    ...(config?.homebridge ? [PLUGINS_CODE] : []),
  ];
}

const PLUGINS_CODE =
  'It lists the Homebridge plugins, and does not hold their code. After a restore on a new machine, run "hap-bridge install".';
const BROKEN_CONFIG =
  'It holds the config file with its mistakes, and not the last config that worked. A bridge will not start from it until they are corrected.';

function outsideOf({ plugins, homekit }: Config): string[] {
  return [
    ...(plugins ?? []).map(({ module }) => `the plugin ${module}`),
    ...(homekit ?? []).map(
      ({ alias, dataDir }) => `the keys for ${alias}, in ${dataDir ?? "hapctl's data folder"}`,
    ),
  ];
}
