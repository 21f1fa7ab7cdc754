// From the path that a user gives to the files of each identity.
import { basename, dirname, join, resolve } from 'node:path';
import { parseDeviceId } from '@hapstack/pairing';
import { isFolder } from '../../files.js';
import { isSameDevice, parseOrSkip } from '../identity.js';
import { cannotImport, namesIn } from '../source-file.js';

const OF_AN_IDENTITY = /^(AccessoryInfo|IdentifierCache|ControllerStorage)\.([\da-f-]{12,17})\b/i;
const BESIDE_PERSIST = /^(config\.json|\.?cachedAccessories.*)$/;
const PERSIST_FOLDERS = ['.', 'persist', '.homebridge/persist', 'storage/persist', '../persist'];

export interface IdentityFiles {
  /** As the file's name has it: in upper case. */
  readonly deviceId: string;
  readonly info: string;
  readonly cache: string;
  readonly features: string;
}

export interface SourceFiles {
  /** Homebridge's storage folder, if this is one. */
  readonly storage: string;
  readonly identities: readonly IdentityFiles[];
  /** The user chose these, so each is taken whatever its state. */
  readonly areChosen: boolean;
}

export async function findFiles(path: string, deviceIds: readonly string[]): Promise<SourceFiles> {
  const isFile = !(await isFolder(path));
  const folder = resolve(isFile ? dirname(path) : path);
  if (isFile && !BESIDE_PERSIST.test(basename(path))) {
    return { storage: storageOf(folder), identities: [filesOf(path, deviceIds)], areChosen: true };
  }
  for (const persist of PERSIST_FOLDERS.map((name) => join(folder, name))) {
    const found = (await namesIn(persist))
      .filter((name) => /^AccessoryInfo\.[^.]+\.json$/.test(name) && deviceIdIn(name))
      .map((name) => filesOf(join(persist, name), []));
    if (found.length === 0) continue;
    const chosen = deviceIds.map((id) => {
      const files = found.find(({ deviceId }) => isSameDevice(deviceId, id));
      if (files) return files;
      const others = found.map(({ deviceId }) => deviceId).join(', ');
      throw cannotImport(path, `it has no keys for ${id}, only for ${others}`);
    });
    const areChosen = chosen.length > 0;
    return { storage: storageOf(persist), identities: areChosen ? chosen : found, areChosen };
  }
  const isPython = (await namesIn(folder)).some((name) => /\.(state|storage)$/.test(name));
  const reason = 'there is no AccessoryInfo.<ID>.json in it, or in its persist folder';
  throw cannotImport(path, isPython ? `${reason}. Try "import hap-python"` : reason);
}

function storageOf(persist: string): string {
  return basename(persist) === 'persist' ? dirname(persist) : persist;
}

function deviceIdIn(name: string): string | undefined {
  const written = OF_AN_IDENTITY.exec(name)?.[2]?.toUpperCase();
  const deviceId = parseOrSkip(parseDeviceId, written);
  // Colons are left out of the name, and dashes are not.
  return deviceId && written?.includes('-') ? written : deviceId;
}

function filesOf(file: string, [given]: readonly string[]): IdentityFiles {
  const named = deviceIdIn(basename(file));
  const deviceId = named ?? given?.toUpperCase();
  if (!deviceId) {
    throw cannotImport(
      file,
      'its name is not AccessoryInfo.<ID>.json. Give the folder, or --device-id',
    );
  }
  if (given && !isSameDevice(given, deviceId)) throw cannotImport(file, `it is not of ${given}`);
  const sibling = (kind: string): string =>
    join(dirname(file), `${kind}.${deviceId.replaceAll(':', '')}.json`);
  const isInfo = !named || /^AccessoryInfo/i.test(basename(file));
  return {
    deviceId,
    info: isInfo ? file : sibling('AccessoryInfo'),
    cache: sibling('IdentifierCache'),
    features: sibling('ControllerStorage'),
  };
}
