// Homebridge's plugins: their blocks, where they are installed, and the files that they keep.
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { messageOf } from '@hapstack/util';
import { checkText } from '../config/index.js';
import type { Json } from '../schema/scalar.js';
import {
  BLOCK_LISTS,
  type Block,
  type Blocks,
  blocksByList,
  hexDigitsOf,
  KEY_OF_LIST,
  listBlocks,
  offerOf,
  splitIdentifier,
  WEB_PAGE,
} from '../sources/homebridge/blocks.js';
import { listPluginFiles, readPluginFiles, writePluginFiles } from '../sources/homebridge/files.js';
import { HOMEBRIDGE_SOURCE } from '../sources/homebridge/index.js';
import { globalFolders, packagesIn } from '../sources/homebridge/installation.js';
import {
  type PlannedBlock,
  type ProcessPlan,
  planProcesses,
} from '../sources/homebridge/processes.js';
import {
  cacheNameOf,
  type KnownPackages,
  readJson,
  rememberPackages,
  storageOf,
} from '../sources/homebridge/storage.js';
import { staticUuidOf } from './hap-nodejs/homebridge-config.js';
import type { Note, OldHomebridge, OldServer } from './old-home.js';
import { cannotImport, type Fields, fieldsOf, isFields, listOf, textOf } from './source-file.js';

/** Homebridge's own files and those of its web page. The bridges' keys go to our own documents. */
const NOT_OF_PLUGINS =
  /^(config\.json.*|auth\.json|info\.json|backups|matter|\.(uix-.*|npm|cache|node-gyp|git)|homebridge\.log.*|hap-bridge\.json|accessories\/(\.?cachedAccessories|externalAccessories|uiAccessoriesLayout).*|persist\/(AccessoryInfo|IdentifierCache)\..*)$/;

export interface PluginOptions {
  readonly dataDir: string;
  /** Further folders in which Homebridge and its plugins are installed. */
  readonly pluginPaths?: readonly string[] | undefined;
  readonly note: Note;
}

export interface OldPlugins {
  /** What the config is to have under `homebridge`. */
  readonly section: Partial<Blocks> &
    Readonly<Partial<Record<'disabledPlugins' | 'pluginPath', string[]>>>;
  readonly plan: ProcessPlan;
  /** The name of the source that is to bring this accessory. */
  sourceOf(id: string): string;
  /** Without `overwrite`, a file that is here already stays. */
  copyFiles(overwrite: boolean): Promise<void>;
}

/** Changes nothing. `undefined` where none of these servers has a plugin. */
export async function readPlugins(
  old: OldHomebridge,
  servers: readonly OldServer[],
  { dataDir, pluginPaths = [], note }: PluginOptions,
): Promise<OldPlugins | undefined> {
  const blocks = blocksOf(old, servers, note);
  if (listBlocks(blocks).length === 0) return undefined;
  const disabledPlugins = listOf(old.config.disabledPlugins).flatMap((name) => textOf(name) ?? []);
  const folders = [
    ...pluginPaths.map((path) => resolve(path)),
    ...nodeModulesAbove(old.storage),
    ...globalFolders(),
  ];
  const text = JSON.stringify({ homebridge: { ...blocks, disabledPlugins, pluginPath: folders } });
  const { config, mistakes } = await checkText(text, 'config.json', { strict: false });
  if (!config?.homebridge)
    throw cannotImport(join(old.storage, 'config.json'), `${mistakes[0]?.message}`);
  disabledPlugins.push(...unlistedPlugins(old.config, folders));
  const plan = await planProcesses(
    { ...config.homebridge, disabledPlugins },
    dataDir,
    hintsOf(old, servers),
  );

  const used = [plan.homebridge, ...plan.processes.flatMap(({ plugins }) => plugins)];
  const pluginPath = [...new Set(folders)].filter((folder) =>
    packagesIn(folder).some((found) => used.some((one) => one?.folder === found.folder)),
  );
  const section = Object.entries({ pluginPath, disabledPlugins, ...blocks });
  const owners = new Map(
    plan.processes.flatMap(({ name, blocks }) =>
      blocks.flatMap((block) => idsOf(block, old, servers).map((id) => [id, name] as const)),
    ),
  );
  for (const { block, alias } of listBlocks(blocks)) {
    if (JSON.stringify(block).includes(old.storage))
      note(`The block of ${alias} names ${old.storage}, so that plugin goes on using it.`);
  }
  return {
    section: Object.fromEntries(section.filter(([, list]) => list.length > 0)),
    plan,
    sourceOf: (id) => owners.get(id) ?? HOMEBRIDGE_SOURCE,
    copyFiles: (overwrite) => copyFiles(old, servers, plan, { dataDir, note }, overwrite),
  };
}

/** Where the user has chosen some identities, only the blocks on those are taken. */
function blocksOf(old: OldHomebridge, servers: readonly OldServer[], note: Note): Blocks {
  // Homebridge reads a very large number as the nearest that JavaScript has.
  const plain = (data: unknown): Json =>
    JSON.parse(
      JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? Number(value) : value)),
    );
  const [platforms = [], accessories = []] = BLOCK_LISTS.map((list) =>
    listOf(old.config[list]).flatMap((block, index) => {
      if (isFields(block) && textOf(block[KEY_OF_LIST[list]])) return [plain(block) as Block];
      note(`Entry ${index + 1} of ${list} in config.json names no plugin, and was left out.`);
      return [];
    }),
  );
  const taken = listBlocks({ platforms, accessories }).filter(
    (block) => !old.areChosen || serverOf(block, old, servers),
  );
  return blocksByList(taken);
}

function serverOf(
  { childBridge }: Pick<PlannedBlock, 'childBridge'>,
  { config }: OldHomebridge,
  servers: readonly OldServer[],
): OldServer | undefined {
  const digits = childBridge ?? hexDigitsOf(String(fieldsOf(config.bridge).username));
  return servers.find(({ identity }) => hexDigitsOf(identity.deviceId) === digits);
}

function cacheOf(block: PlannedBlock, old: OldHomebridge, servers: readonly OldServer[]): Fields[] {
  if (block.list !== 'platforms') return [];
  const entries = listOf(serverOf(block, old, servers)?.cachedAccessories).map(fieldsOf);
  return entries.filter(({ platform }) => splitIdentifier(String(platform)).alias === block.alias);
}

/** Homebridge does not record whose a static platform's accessories are, unless they have a child bridge. */
function idsOf(block: PlannedBlock, old: OldHomebridge, servers: readonly OldServer[]): unknown[] {
  if (block.list === 'accessories') return [staticUuidOf(block.block)];
  if (block.childBridge) return serverOf(block, old, servers)?.bridged.map(({ id }) => id) ?? [];
  return cacheOf(block, old, servers).map(({ UUID }) => UUID);
}

/** The names and versions of plugins that may not be installed here, from Homebridge's files. */
function hintsOf({ storage }: OldHomebridge, servers: readonly OldServer[]): KnownPackages {
  const { dependencies } = fieldsOf(readJson(join(storage, 'package.json')));
  const versionOf = (name: string) => /\d[\w.+-]*$/.exec(String(fieldsOf(dependencies)[name]))?.[0];
  const entries = servers.flatMap(({ cachedAccessories }) =>
    listOf(cachedAccessories).map(fieldsOf),
  );
  const hints = entries.flatMap(({ plugin, platform }) => {
    const [name, identifier] = [textOf(plugin), textOf(platform)];
    if (!name || !identifier) return [];
    const offer = offerOf({ list: 'platforms', ...splitIdentifier(identifier) });
    return [[name, { version: versionOf(name), offers: [offer] }]];
  });
  return Object.fromEntries(hints);
}

/** Where config.json has a list `plugins`, Homebridge loads no other. */
function unlistedPlugins(
  { plugins, disabledPlugins }: Fields,
  folders: readonly string[],
): string[] {
  if (!Array.isArray(plugins)) return [];
  const accounted = ['homebridge', WEB_PAGE, ...plugins, ...listOf(disabledPlugins)];
  const installed = new Set(folders.flatMap(packagesIn).map(({ name }) => name));
  return [...installed].filter((name) => !accounted.includes(name));
}

function nodeModulesAbove(folder: string): string[] {
  const parent = dirname(folder);
  return [join(folder, 'node_modules'), ...(parent === folder ? [] : nodeModulesAbove(parent))];
}

async function copyFiles(
  old: OldHomebridge,
  servers: readonly OldServer[],
  { processes, known }: ProcessPlan,
  { dataDir, note }: PluginOptions,
  overwrite: boolean,
): Promise<void> {
  const storage = storageOf(dataDir);
  const ours = relative(old.storage, dataDir);
  const listed = await listPluginFiles(
    old.storage,
    (path) => NOT_OF_PLUGINS.test(path) || path === ours,
  );
  for (const sentence of listed.leftOut) note(`${sentence}, and was not copied to ${storage}.`);
  const files = await readPluginFiles(old.storage, listed, (file, error) =>
    note(`${file} was not copied: ${messageOf(error)}`),
  );
  for (const block of processes.flatMap(({ blocks }) => blocks)) {
    const entries = cacheOf(block, old, servers);
    const content = Buffer.from(
      JSON.stringify(entries, (_, one) => (typeof one === 'bigint' ? Number(one) : one)),
    );
    if (entries.length > 0) files.push({ path: cacheNameOf(block), executable: false, content });
  }
  await writePluginFiles(
    storage,
    files.filter(({ path }) => overwrite || !existsSync(join(storage, path))),
  );
  await rememberPackages(storage, known);
}
