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
import {
  type InstallOptions,
  installPlugins,
  isPluginName,
} from '../sources/homebridge/install.js';
import type { InstalledPlugin } from '../sources/homebridge/installation.js';
import { INSTALL_MISSING, planProcesses } from '../sources/homebridge/processes.js';
import type { HomebridgeConfig } from '../sources/homebridge/schema.js';
import { describeSettings, starterBlock } from '../sources/homebridge/settings.js';
import { rememberPackages, storageOf } from '../sources/homebridge/storage.js';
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

  const options = { dataDir, config, ignoreScripts: flags.ignoreScripts, onOutput: say };
  const plugins = await (config && given.length === 0
    ? installMissing({ ...options, config })
    : installPlugins(given, options));
  const processes = config ? (await planProcesses(config, dataDir)).processes : [];
  for (const plugin of plugins) {
    say(`Installed ${plugin.name} ${plugin.version}.`);
    const hasBlock = processes.some((one) => one.plugins.some(({ name }) => name === plugin.name));
    if (!hasBlock) await addBlock(plugin, locations);
  }
  await (running ? ask(dataDir, 'findPlugins') : rememberInstalled(locations));
  if (given.length > 0) return;
  const obstacles = processes.flatMap(({ obstacle, remedy }) => {
    const advice = remedy === INSTALL_MISSING ? 'npm says why above' : `Run "${remedy}"`;
    return obstacle ? printable(`${obstacle}. ${advice}.`) : [];
  });
  if (obstacles.length > 0) throw new Failure('CANNOT_INSTALL', obstacles.join('\n'));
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

/** One at a time, so that a plugin that has left npm keeps no other from being installed. */
async function installMissing(
  options: InstallOptions & { readonly config: HomebridgeConfig },
): Promise<InstalledPlugin[]> {
  const { processes } = await planProcesses(options.config, options.dataDir);
  const blocks = processes.flatMap(({ blocks, isDisabled }) => (isDisabled ? [] : blocks));
  const packages = [...new Set(blocks.flatMap(({ missingPackage }) => missingPackage ?? []))];
  const installed: InstalledPlugin[] = [];
  for (const one of packages.filter(isPluginName)) {
    try {
      installed.push(...(await installPlugins([one], options)));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      say(error.message);
    }
  }
  // Homebridge may be missing though no plugin is.
  return packages.length > 0 ? installed : installPlugins([], options);
}

/** A backup lists what to install from these notes, which a running bridge keeps itself. */
async function rememberInstalled({ configFile, dataDir }: Locations): Promise<void> {
  const { homebridge } = (await loadConfig(configFile)).config;
  if (homebridge)
    await rememberPackages(storageOf(dataDir), (await planProcesses(homebridge, dataDir)).known);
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
