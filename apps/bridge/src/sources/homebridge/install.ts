// Installs plugins with npm, into the data folder. Another installation is never changed.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { messageOf, onAbort, startProcess } from '@hapstack/util';
import { Failure } from '../../failure.js';
import { writePrivate } from '../../files.js';
import { type BlockList, WEB_PAGE } from './blocks.js';
import {
  findInstallation,
  type InstalledPackage,
  type InstalledPlugin,
  PLUGIN_NAME,
  packagesIn,
} from './installation.js';
import { probe } from './probe.js';
import type { HomebridgeConfig } from './schema.js';
import { knownPackagesIn, readJson, storageOf } from './storage.js';

export interface InstallOptions {
  readonly dataDir: string;
  readonly config: HomebridgeConfig | undefined;
  /** Keeps npm from running the packages' own install scripts. */
  readonly ignoreScripts?: boolean | undefined;
  onOutput(line: string): void;
  readonly signal?: AbortSignal | undefined;
}

/** Whether it is a plugin's npm name, with or without a version or a tag after an `@`. */
export function isPluginName(typed: string): boolean {
  const { name, version = 'latest' } = splitVersion(typed);
  return PLUGIN_NAME.test(name) && name !== WEB_PAGE && /^[\w^~][\w.+-]*$/.test(version);
}

export function splitVersion(typed: string): { name: string; version?: string } {
  const at = typed.indexOf('@', 1);
  return at < 0 ? { name: typed } : { name: typed.slice(0, at), version: typed.slice(at + 1) };
}

/**
 * Takes what `npm install` takes, and gives the plugins among it. Homebridge is installed too where
 * there is none.
 */
export async function installPlugins(
  packages: readonly string[],
  options: InstallOptions,
): Promise<InstalledPlugin[]> {
  const { config, dataDir } = options;
  const storage = storageOf(dataDir);
  const before = dependenciesIn(storage);
  if (packages.length > 0) await npmInstall(packages, options);
  const after = dependenciesIn(storage);
  const isAsked = ({ name }: InstalledPackage) =>
    after[name] !== before[name] || packages.some((typed) => splitVersion(typed).name === name);
  const asked = packagesIn(storage).filter(isAsked);
  if (packages.length > 0 && asked.length === 0 && packages.every(isPluginName))
    throw new Failure('NOT_A_PLUGIN', `${packages.join(', ')} is not a Homebridge plugin.`);
  if (!(await findInstallation(config, dataDir)).homebridge)
    await npmInstall([`homebridge@${homebridgeVersionFor(asked, storage)}`], options);
  const { homebridge, plugins } = await findInstallation(config, dataDir);
  return Promise.all(plugins.filter(isAsked).map((plugin) => withAlias(plugin, homebridge)));
}

/** The one that ran before. Else a range, in which npm picks the newest that supports this Node. */
function homebridgeVersionFor([plugin]: readonly InstalledPackage[], storage: string): string {
  const range = plugin?.engines.homebridge;
  const isRange = typeof range === 'string' && /^[\d^~<>=][\w\s.^~<>=|*-]*$/.test(range);
  return knownPackagesIn(storage).homebridge?.version ?? (isRange ? range : '>=1');
}

/** A plugin without a settings form is loaded to learn its alias. */
async function withAlias(
  plugin: InstalledPlugin,
  homebridge: InstalledPackage | undefined,
): Promise<InstalledPlugin> {
  if (plugin.alias || !homebridge) return plugin;
  const offers = (await probe(homebridge, plugin)) ?? [];
  const offer = offers.find((one) => one.startsWith('platforms/')) ?? offers[0];
  const [, list, alias] = /^(\w+)\/(.*)$/.exec(offer ?? '') ?? [];
  return { ...plugin, list: list as BlockList | undefined, alias };
}

function dependenciesIn(storage: string): Record<string, unknown> {
  return Object(Object(readJson(join(storage, 'package.json'))).dependencies);
}

async function npmInstall(
  packages: readonly string[],
  { dataDir, ignoreScripts, onOutput, signal }: InstallOptions,
): Promise<void> {
  const cwd = storageOf(dataDir);
  const manifest = join(cwd, 'package.json');
  if (!existsSync(manifest)) await writePrivate(manifest, '{ "private": true }\n');
  // As a plugin's peer, another Homebridge would come in and hide the one that the user has.
  const flags = [
    '--save-exact',
    '--legacy-peer-deps',
    '--install-links',
    '--no-audit',
    '--no-fund',
  ];
  if (ignoreScripts) flags.push('--ignore-scripts');
  onOutput(`Installing ${packages.join(' and ')} into ${cwd}`);
  const args = ['install', '--prefix', cwd, ...flags, '--', ...packages];
  const { child, exited, stop } = startProcess('npm', args, {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  for (const output of [child.stdout, child.stderr])
    if (output) createInterface(output).on('line', (line) => line.trim() && onOutput(line));
  const unlink = onAbort(signal, () => void stop());
  const { status, how, error } = await exited;
  unlink();
  await stop();
  if (status === 0) return;
  const reason = `npm ${how}${error ? `: ${messageOf(error)}` : ''}`;
  throw new Failure('CANNOT_INSTALL', `Cannot install ${packages.join(' and ')}: ${reason}.`);
}
