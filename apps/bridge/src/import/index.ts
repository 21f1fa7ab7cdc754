// Takes over another program's identities, pairings and ids. Its files are only read.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseDeviceId } from '@hapstack/pairing';
import { fileStore } from '@hapstack/storage';
import { replaceDocuments } from '../backup/replace.js';
import { STARTER_CONFIG } from '../config/starter.js';
import { lockDataFolder } from '../data-folder/lock.js';
import { readIfThere, replaceConfig, writePrivate } from '../files.js';
import type { Locations } from '../locations.js';
import { readHapNodeJs } from './hap-nodejs/index.js';
import { readHapPython } from './hap-python/index.js';
import type { ImportOptions, OldServer } from './old-home.js';
import { type ImportPlan, planImport } from './plan.js';
import { checkSourcePath } from './source-file.js';
import { type Starter, starterFor } from './starter.js';

export type Software = 'hap-nodejs' | 'homebridge' | 'hap-python';

export interface ImportRequest extends ImportOptions, Pick<Locations, 'dataDir' | 'configFile'> {
  readonly software: Software;
  readonly path: string;
  /** Keeps what is in the data folder, and serves these beside it. */
  readonly add: boolean;
}

export interface Imported {
  readonly servers: ImportPlan['servers'];
  /** Where the state from before has been saved. */
  readonly saved: string | undefined;
  /** Absent where the source describes no accessory. */
  readonly starter: (Starter & { readonly file: string }) | undefined;
}

export async function importHome(request: ImportRequest): Promise<Imported> {
  const { dataDir, configFile, add, note } = request;
  const olds = await readServers(request);
  const store = fileStore(dataDir);
  const lock = await lockDataFolder(store, 'Stop it, and import again.');
  try {
    const { documents, servers, placed } = await planImport(olds, add ? store : undefined, note);
    const first = servers.find(({ place }) => place === 1);
    const settings = { name: first?.name, port: first?.state.port };
    const starter = placed.length > 0 ? await starterFor(placed, settings, note) : undefined;
    let file = configFile;
    const saved = await replaceDocuments(store, {
      command: 'import',
      configFile,
      documents,
      keeps: (name) => add || !/(^|\/)(server|values)$/.test(name),
      async first() {
        if (starter) file = await saveStarter(starter, request);
      },
    });
    return { servers, saved, starter: starter && { ...starter, file } };
  } finally {
    await lock.release();
  }
}

async function readServers(request: ImportRequest): Promise<OldServer[]> {
  const { software, path } = request;
  await checkSourcePath(path);
  const options = { ...request, deviceIds: request.deviceIds.map(exactSpelling) };
  if (software === 'hap-python') return readHapPython(path, options);
  return readHapNodeJs(path, options, software === 'homebridge');
}

/** Digits alone are how a file's name has it, and no program used them so. */
function exactSpelling(typed: string): string {
  const usual = parseDeviceId(typed);
  return /^..([:-]..){5}$/.test(typed.trim()) ? typed.trim() : usual;
}

/** Where the user has a config already, or none can be written, it goes into the data folder. */
async function saveStarter(
  { data, yaml }: Starter,
  { configFile, dataDir, add }: ImportRequest,
): Promise<string> {
  const holds = async (file: string, text: string): Promise<boolean> => {
    if (!existsSync(file)) return writePrivate(file, text).then(() => true);
    const present = (await readIfThere(file))?.toString();
    // The sample accessories of a first start do not belong in a real home.
    if (present === STARTER_CONFIG && !add) return replaceConfig(file, text).then(() => true);
    return present === text;
  };
  const text = /\.json$/i.test(configFile) ? `${JSON.stringify(data, null, 2)}\n` : yaml;
  if (await holds(configFile, text).catch(() => false)) return configFile;
  for (let number = 1; ; number++) {
    const file = join(dataDir, `imported${number > 1 ? `-${number}` : ''}.yaml`);
    if (await holds(file, yaml)) return file;
  }
}
