// Finds Homebridge and its plugins on this machine. It reads their manifests, and runs nothing.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { isMapping } from '../../schema/scalar.js';
import { type BlockList, splitIdentifier, WEB_PAGE } from './blocks.js';
import type { HomebridgeConfig } from './schema.js';
import { readJson, storageOf } from './storage.js';

/** The names that Homebridge loads. */
export const PLUGIN_NAME: RegExp = /^(@[\w-]+(\.[\w-]+)*\/)?homebridge-[\w-]+$/;

export interface InstalledPackage {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
  /** The ranges of versions that it asks for. */
  readonly engines: { readonly node?: unknown; readonly homebridge?: unknown };
  readonly dependencies: readonly string[];
  /** It was installed from a file, a folder or a repository, and not by its name. */
  readonly notFromNpm: boolean;
}

export interface InstalledPlugin extends InstalledPackage {
  /** Its config.schema.json, which also gives `alias` and `list`. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
  readonly alias?: string | undefined;
  readonly list?: BlockList | undefined;
}

export interface Installation {
  readonly homebridge?: InstalledPackage | undefined;
  readonly plugins: readonly InstalledPlugin[];
}

/** Where a package is in several folders, the first counts. */
export async function findInstallation(
  config: Pick<HomebridgeConfig, 'pluginPath'> | undefined,
  dataDir: string,
): Promise<Installation> {
  const folders = [storageOf(dataDir), ...(config?.pluginPath ?? []), ...globalFolders()];
  const packages = new Map<string, InstalledPackage>();
  for (const found of folders.flatMap(packagesIn))
    if (!packages.has(found.name)) packages.set(found.name, found);
  return {
    homebridge: packages.get('homebridge'),
    plugins: [...packages.values()].filter(({ name }) => name !== 'homebridge').map(withSettings),
  };
}

/** Homebridge and its plugins in a `node_modules`, or in the folder above one. */
export function packagesIn(place: string): InstalledPackage[] {
  const inner = join(place, 'node_modules');
  const itself = readPackage(place);
  if (itself) return [itself];
  const folder = existsSync(inner) ? inner : place;
  return foldersIn(folder)
    .flatMap((one) => (basename(one).startsWith('@') ? foldersIn(one) : one))
    .filter((one) => basename(one).startsWith('homebridge'))
    .flatMap((one) => readPackage(one) ?? []);
}

/** Those of `npm install -g`, and of Homebridge's Debian package. */
export function globalFolders(): string[] {
  const { NODE_PATH = '', PATH = '', npm_config_prefix: prefix, APPDATA } = process.env;
  const prefixes = [
    prefix,
    dirname(dirname(process.execPath)),
    '/usr/local',
    '/usr',
    '/opt/homebridge',
  ];
  const program = PATH.split(delimiter)
    .map((folder) => join(folder, 'homebridge'))
    .find(existsSync);
  return [
    ...NODE_PATH.split(delimiter),
    program && /^.*node_modules/.exec(realpathSync(program))?.[0],
    ...prefixes.map((folder) => folder && join(folder, 'lib', 'node_modules')),
    APPDATA && join(APPDATA, 'npm', 'node_modules'),
  ].flatMap((folder) => folder || []);
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function readPackage(folder: string): InstalledPackage | undefined {
  const manifest = Object(readJson(join(folder, 'package.json')));
  const { name, version = '0.0.0', keywords, engines, dependencies, peerDependencies } = manifest;
  const isPlugin = PLUGIN_NAME.test(name) && [keywords].flat().includes('homebridge-plugin');
  if (name === WEB_PAGE || (name !== 'homebridge' && !isPlugin)) return undefined;
  return {
    name,
    version: String(version),
    folder,
    engines: { homebridge: peerDependencies?.homebridge, ...engines },
    dependencies: Object.keys(dependencies ?? {}),
    notFromNpm: /[:/]/.test(requestFor(name, folder)),
  };
}

/** What npm was asked for, such as `^1.2.0` or `file:../mine`. A global folder keeps no record. */
function requestFor(name: string, folder: string): string {
  const project = join(folder, name.includes('/') ? '../../..' : '../..');
  return String(Object(readJson(join(project, 'package.json'))).dependencies?.[name] ?? '');
}

function withSettings(plugin: InstalledPackage): InstalledPlugin {
  const settings = readJson(join(plugin.folder, 'config.schema.json'));
  if (!isMapping(settings)) return plugin;
  const { pluginAlias, pluginType } = settings;
  if (typeof pluginAlias !== 'string') return { ...plugin, settings };
  const list = pluginType === 'accessory' ? 'accessories' : 'platforms';
  return { ...plugin, settings, list, alias: splitIdentifier(pluginAlias).alias };
}
