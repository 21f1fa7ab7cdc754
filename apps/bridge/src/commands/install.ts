import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { count } from '@hapstack/util';
import { editConfigFile } from '../config/edit-file.js';
import { type Edit, loadConfig } from '../config/index.js';
import { ask } from '../control/ask.js';
import { Failure } from '../failure.js';
import { type LocationFlags, type Locations, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';
import { isMapping } from '../schema/scalar.js';
import { installPlugins, isPluginName } from '../sources/homebridge/install.js';
import type { InstalledPlugin } from '../sources/homebridge/installation.js';
import { planProcesses } from '../sources/homebridge/processes.js';
import type { HomebridgeConfig } from '../sources/homebridge/schema.js';
import { describeSettings, starterBlock } from '../sources/homebridge/settings.js';
import { writeStarter } from './init.js';

export interface InstallFlags extends LocationFlags {
  readonly ignoreScripts?: boolean;
}

const say = (line: string): void => console.log(printable(line));

/** With no names, installs what the config needs and this machine lacks. */
export async function install(names: readonly string[], flags: InstallFlags): Promise<void> {
  const usual = locateForUpkeep(flags);
  const running = await ask(usual.dataDir, 'status').catch(() => undefined);
  const locations = {
    ...usual,
    configFile: (!usual.configNamed && running?.configFile) || usual.configFile,
  };
  const { configFile, dataDir } = locations;
  const given = names.map(packageOf);
  if (given.length > 0 && !existsSync(configFile)) await writeStarter(configFile);
  const { homebridge: config } = (await loadConfig(configFile)).config;
  if (given.length === 0 && !config) return say(`${configFile} has no Homebridge plugin.`);

  const packages = config && given.length === 0 ? await missingPackages(config, dataDir) : given;
  const options = { dataDir, config, ignoreScripts: flags.ignoreScripts, onOutput: say };
  const plugins = await installPlugins(packages, options);
  const processes = config ? (await planProcesses(config, dataDir)).processes : [];
  for (const plugin of plugins) {
    say(`Installed ${plugin.name} ${plugin.version}.`);
    const hasBlock = processes.some((one) => one.plugins.some(({ name }) => name === plugin.name));
    if (!hasBlock) await addBlock(plugin, locations);
  }
  if (running) await ask(dataDir, 'findPlugins');
  const obstacles = processes.flatMap(({ obstacle, remedy }) =>
    obstacle ? `${obstacle}. Run "${remedy}".` : [],
  );
  if (given.length === 0 && obstacles.length > 0)
    throw new Failure('CANNOT_INSTALL', printable(obstacles.join('\n')));
  if (given.length === 0)
    say(`All that the config needs is installed (${count(plugins.length, 'new plugin')}).`);
}

function packageOf(typed: string): string {
  if (isPluginName(typed) || /^homebridge(@[\w.^~-]+)?$/.test(typed)) return typed;
  if (/[/\\]|\.tgz$/.test(typed) && existsSync(typed)) return resolve(typed);
  const advice =
    "Give an npm name that begins with homebridge-, or the path of a plugin's package.";
  throw new Failure(
    'NOT_A_PLUGIN',
    printable(`"${typed}" is not a plugin that can be installed. ${advice}`),
  );
}

/** In the versions that last ran. */
async function missingPackages(config: HomebridgeConfig, dataDir: string): Promise<string[]> {
  const { processes, known } = await planProcesses(config, dataDir);
  const blocks = processes.flatMap(({ blocks, isDisabled }) => (isDisabled ? [] : blocks));
  const names = new Set(
    blocks.flatMap(({ plugin, pluginName }) => (plugin ? [] : (pluginName ?? []))),
  );
  return [...names]
    .map((name) => `${name}@${known[name]?.version ?? 'latest'}`)
    .filter(isPluginName);
}

async function addBlock(plugin: InstalledPlugin, { configFile }: Locations): Promise<void> {
  const starter = starterBlock(plugin);
  if (!starter)
    return say(`Its manual says which block to put under "homebridge" in ${configFile}.`);
  const { list, block } = starter;
  await editConfigFile(configFile, ({ homebridge }): Edit[] => {
    if (!isMapping(homebridge)) return [{ path: ['homebridge'], value: { [list]: [block] } }];
    const present = homebridge[list];
    return Array.isArray(present)
      ? [{ path: ['homebridge', list, present.length], insert: block }]
      : [{ path: ['homebridge', list], value: [block] }];
  });
  say(
    `Added a block for it under homebridge.${list} in ${configFile}. Fill it in, and run "hap-bridge check".`,
  );
  const settings = describeSettings(plugin);
  if (settings.length > 0) say(['Its settings:', ...settings].join('\n'));
}
