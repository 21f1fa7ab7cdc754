// Takes over another program's identities, pairings and ids. Its files are only read.

import { join } from 'node:path';
import { cleanName } from '@hapstack/accessory-model';
import { parseDeviceId } from '@hapstack/pairing';
import { fileStore } from '@hapstack/storage';
import { messageOf } from '@hapstack/util';
import { replaceDocuments } from '../backup/replace.js';
import { loadConfig } from '../config/index.js';
import { STARTER_CONFIG } from '../config/starter.js';
import { lockDataFolder } from '../data-folder/lock.js';
import type { Placement } from '../data-folder/placement.js';
import { bridgeNumberOf } from '../data-folder/scopes.js';
import { storedServers } from '../data-folder/stored-servers.js';
import { readIfThere, replaceConfig } from '../files.js';
import type { Locations } from '../locations.js';
import { type Added, addPlugins } from './add-plugins.js';
import { readHapNodeJs } from './hap-nodejs/index.js';
import { readHapPython } from './hap-python/index.js';
import { isSameDevice } from './identity.js';
import type { ImportOptions, OldServer } from './old-home.js';
import { type ImportPlan, planImport } from './plan.js';
import { type OldPlugins, type PluginOptions, readPlugins } from './plugins.js';
import { cannotImport, checkSourcePath } from './source-file.js';
import { type Starter, starterFor, starterForPlugins } from './starter.js';

export type Software = 'hap-nodejs' | 'homebridge' | 'hap-python';

export interface ImportRequest extends ImportOptions, PluginOptions, Pick<Locations, 'configFile'> {
  readonly software: Software;
  readonly path: string;
  /** Keeps what is in the data folder, and serves these beside it. */
  readonly add: boolean;
}

export interface Imported {
  readonly servers: ImportPlan['servers'];
  /** Where the state from before has been saved. */
  readonly saved?: string | undefined;
  /** Absent where the source describes no accessory, or where the config was added to. */
  readonly starter?: (Starter & { readonly file: string }) | undefined;
  readonly added?: Added | undefined;
  /** Absent where no Homebridge plugin is taken over. */
  readonly plugins?: OldPlugins['plan'] | undefined;
}

export async function importHome(request: ImportRequest): Promise<Imported> {
  const { dataDir, configFile, add, note } = request;
  const { olds, plugins } = await readHome(request);
  const store = fileStore(dataDir);
  const lock = await lockDataFolder(store, 'Stop it, and import again.');
  try {
    const beside = add ? store : undefined;
    const { documents, servers, placed } = await planImport(olds, beside, note, plugins?.sourceOf);
    const first = servers.find(({ place }) => place === 1);
    const bridgeNames = namesOfFurtherBridges(servers);
    const settings = { name: first?.name, port: first?.state.port, bridgeNames };
    const starter = plugins
      ? starterForPlugins(plugins.section, settings)
      : placed.length > 0 && (await starterFor(placed, settings, note));
    let written: Pick<Imported, 'starter' | 'added'> = {};
    const saved = await replaceDocuments(store, {
      command: 'import',
      configFile,
      documents,
      keeps: (name) => add || !/(^|\/)(server|values)$/.test(name),
      async first() {
        await plugins?.copyFiles(!add);
        const addBlocks = plugins && (() => addToConfig(plugins, olds, bridgeNames, request));
        if (starter) written = await writeConfig(starter, addBlocks, request);
      },
    });
    return { servers, saved, plugins: plugins?.plan, ...written };
  } finally {
    await lock.release();
  }
}

/** For a home whose pairings and ids are here already. They stay as they are, and the bridge may run. */
export async function importPlugins(request: ImportRequest): Promise<Imported> {
  const { olds, plugins } = await readHome(request);
  if (!plugins)
    throw cannotImport(request.path, 'it has no config.json with the block of a plugin');
  await loadConfig(request.configFile);
  const present = await storedServers(fileStore(request.dataDir));
  const bridges = present.flatMap(({ scope, state }) => {
    const old = olds.find(({ identity }) => isSameDevice(identity.deviceId, state.deviceId));
    return old ? { name: old.name, place: bridgeNumberOf(scope) ?? ('standalone' as const) } : [];
  });
  await plugins.copyFiles(false);
  const added = await addToConfig(plugins, olds, namesOfFurtherBridges(bridges), request);
  return { servers: [], added, plugins: plugins.plan };
}

async function readHome(
  request: ImportRequest,
): Promise<{ olds: readonly OldServer[]; plugins?: OldPlugins | undefined }> {
  const { software, path, note } = request;
  await checkSourcePath(path);
  const options = { ...request, deviceIds: request.deviceIds.map(exactSpelling) };
  if (software === 'hap-python') return { olds: await readHapPython(path, options) };
  const isHomebridge = software === 'homebridge';
  const { servers, homebridge } = await readHapNodeJs(path, options, isHomebridge);
  const plugins =
    isHomebridge && homebridge ? await readPlugins(homebridge, servers, request) : undefined;
  if (homebridge && !isHomebridge)
    note('Homebridge\'s plugins stay behind. To run them, use "import homebridge".');
  if (!plugins && servers.some(({ hasControllerData }) => hasControllerData))
    note(
      'Adaptive lighting schedules and camera settings stay behind. Set them again in the Home app.',
    );
  return { olds: servers, plugins };
}

function namesOfFurtherBridges(
  servers: readonly { readonly name: string; readonly place: Placement }[],
): Record<number, string> {
  const further = servers.filter(({ name, place }) => Number(place) > 1 && cleanName(name));
  return Object.fromEntries(further.map(({ name, place }) => [place, cleanName(name)]));
}

function addToConfig(
  { section }: OldPlugins,
  olds: readonly OldServer[],
  bridgeNames: Record<number, string>,
  { configFile, dataDir, add }: ImportRequest,
): Promise<Added> {
  const ids = olds.flatMap(({ own, bridged }) => [own, ...bridged]).map(({ id }) => id);
  return addPlugins({ configFile, dataDir, section, bridgeNames, ids, areFurther: add });
}

/** Digits alone are how a file's name has it, and no program used them so. */
function exactSpelling(typed: string): string {
  const usual = parseDeviceId(typed);
  return /^..([:-]..){5}$/.test(typed.trim()) ? typed.trim() : usual;
}

/** Into the config file if that is free, else as an addition to it, else into the data folder. */
async function writeConfig(
  starter: Starter,
  addBlocks: (() => Promise<Added>) | undefined,
  request: ImportRequest,
): Promise<Pick<Imported, 'starter' | 'added'>> {
  const { configFile, dataDir, note } = request;
  if (await saveAsConfig(starter, request)) return { starter: { ...starter, file: configFile } };
  try {
    if (addBlocks) return { added: await addBlocks() };
  } catch (error) {
    note(`The plugins' blocks could not be added to ${configFile}. ${messageOf(error)}`);
  }
  return { starter: { ...starter, file: await saveBeside(starter, dataDir) } };
}

/** Says whether it could, which it cannot where the user has a config already. */
async function saveAsConfig(
  { data, yaml }: Starter,
  { configFile, add }: ImportRequest,
): Promise<boolean> {
  const text = /\.json$/i.test(configFile) ? `${JSON.stringify(data, null, 2)}\n` : yaml;
  // The sample accessories of a first start do not belong in a real home.
  return saveUnlessTaken(configFile, text, !add).catch(() => false);
}

async function saveBeside({ yaml }: Starter, dataDir: string): Promise<string> {
  for (let number = 1; ; number++) {
    const file = join(dataDir, `imported${number > 1 ? `-${number}` : ''}.yaml`);
    if (await saveUnlessTaken(file, yaml, false)) return file;
  }
}

async function saveUnlessTaken(file: string, text: string, overSamples: boolean): Promise<boolean> {
  const present = (await readIfThere(file))?.toString();
  if (present === undefined || (overSamples && present === STARTER_CONFIG)) {
    await replaceConfig(file, text);
    return true;
  }
  return present === text;
}
