// HAP-python, alone or inside Home Assistant.
import { join } from 'node:path';
import {
  AccessoryInformation,
  type Id,
  Name,
  ProtocolInformation,
} from '@hapstack/accessory-model';
import { Failure } from '../../failure.js';
import { isFolder } from '../../files.js';
import { isSameDevice } from '../identity.js';
import {
  FIRST_SAFE_ID,
  type ImportOptions,
  type OldAccessory,
  type OldIdentity,
  type OldServer,
} from '../old-home.js';
import { advance, newAccessory, recordIid } from '../parts.js';
import {
  allIdentitiesFailed,
  cannotImport,
  namesIn,
  readNeededSource,
  readSource,
  textOf,
} from '../source-file.js';
import { nameOfEntity, parseAids, parseIids } from './home-assistant.js';
import { parseListing } from './listing.js';
import { parseStateFile } from './state-file.js';

/** The characteristics of the information service, which HAP-python numbers from 2. */
const INFORMATION = ['14', '20', '21', '23', '30', '52'];

export async function readHapPython(path: string, options: ImportOptions): Promise<OldServer[]> {
  const { deviceIds, accessoriesFile, note } = options;
  const files = await findStateFiles(path);
  const found: { file: string; identity: OldIdentity }[] = [];
  const failures: string[] = [];
  for (const file of files) {
    try {
      found.push({ file, identity: await parseStateFile(await readNeededSource(file), file) });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      failures.push(error.message);
      note(`${error.message} It was left out.`);
    }
  }
  if (found.length === 0) throw allIdentitiesFailed(failures);
  const chosen = deviceIds.map((id) => {
    const one = found.find(({ identity }) => isSameDevice(id, identity.deviceId));
    if (one) return one;
    throw allIdentitiesFailed([
      cannotImport(path, `it has no keys for ${id}`).message,
      ...failures,
    ]);
  });
  const wanted = chosen.length > 0 ? chosen : found;
  if (accessoriesFile && wanted.length > 1) {
    throw cannotImport(path, 'it has several state files. Name the one that --accessories is of');
  }
  note(
    'HAP-python does not store its setup code or port, so these are new. Pairings need neither.',
  );
  return Promise.all(wanted.map(({ file, identity }) => readServer(file, identity, options)));
}

async function findStateFiles(path: string): Promise<string[]> {
  if (!(await isFolder(path))) return [path.replace(/\.[ai]ids$/, '.state')];
  for (const folder of [path, join(path, '.storage')]) {
    const names = (await namesIn(folder)).filter((name) => name.endsWith('.state'));
    if (names.length > 0) return names.map((name) => join(folder, name));
  }
  const isNode = (await namesIn(path)).some((name) => /^(persist$|AccessoryInfo\.)/.test(name));
  const reason = 'there is no .state file in it, or in its .storage folder';
  throw cannotImport(path, isNode ? `${reason}. Try "import homebridge" or "hap-nodejs"` : reason);
}

async function readServer(
  file: string,
  identity: OldIdentity,
  options: ImportOptions,
): Promise<OldServer> {
  const { deviceId } = identity;
  const { accessories, entities } = await readIds(file, deviceId, options);
  if (accessories.size === 0) {
    options.note(
      `${file} holds no aids or iids. The pairing is kept, but the Home app takes the accessories ` +
        'for new ones, and forgets their rooms and automations. To keep those, import again with ' +
        '--accessories FILE before you start, or set "aid" and "iid" in the config.',
    );
  }
  const counter = { next: accessories.size > 0 ? 2 : (FIRST_SAFE_ID as Id) };
  for (const [aid, entity] of entities) {
    if (!accessories.has(aid)) accessories.set(aid, withoutIids(entity));
  }
  // Home Assistant's aids are hashes. Counting on from one could pass what JSON readers keep exact.
  if (entities.size > 0) counter.next = FIRST_SAFE_ID;
  else for (const aid of accessories.keys()) advance(counter, aid);
  const own = accessories.get(1) ?? usualBridge(deviceId);
  const bridged = [...accessories].flatMap(([aid, accessory]) =>
    aid === 1 ? [] : { ...accessory, aid, name: nameOfEntity(entities.get(aid)) },
  );
  const builtIn = [AccessoryInformation.uuid, ProtocolInformation.uuid];
  const isBare = [...own.services.values()].every(({ uuid }) => builtIn.includes(uuid));
  const isBridge = bridged.length > 0 || isBare;
  const listed = own.services.get('3E')?.characteristics.get(Name.uuid)?.value;
  const name = textOf(listed) ?? (isBridge ? 'Home Bridge' : own.id);
  return { name, identity, isBridge, own, bridged, nextAid: counter.next };
}

async function readIds(
  stateFile: string,
  deviceId: string,
  { accessoriesFile }: ImportOptions,
): Promise<{ accessories: Map<Id, OldAccessory>; entities: Map<Id, string> }> {
  const base = stateFile.replace(/\.state$/, '');
  const [aids, iids] = [`${base}.aids`, `${base}.iids`];
  const aidData = await readSource(aids);
  const entities = aidData === undefined ? new Map<Id, string>() : parseAids(aidData, aids);
  // An aid alone would clash with that of another bridge.
  const prefix = deviceId.replace(/\W/g, '').slice(-4).toLowerCase();
  const idOf = (aid: Id): string => entities.get(aid) ?? `${prefix}-${aid}`;
  if (accessoriesFile) {
    const accessories = parseListing(
      await readNeededSource(accessoriesFile),
      idOf,
      accessoriesFile,
    );
    return { accessories, entities };
  }
  const iidData = await readSource(iids);
  return {
    accessories: iidData === undefined ? new Map() : parseIids(iidData, idOf, iids),
    entities,
  };
}

function withoutIids(id: string): OldAccessory {
  return { ...newAccessory(id), iids: { next: FIRST_SAFE_ID, ids: new Map() } };
}

/** The iids that HAP-python gives every bridge. */
function usualBridge(id: string): OldAccessory {
  const bridge = newAccessory(id);
  for (const [index, characteristic] of INFORMATION.entries()) {
    recordIid(bridge, { service: AccessoryInformation.uuid, characteristic }, index + 2);
  }
  recordIid(bridge, { service: ProtocolInformation.uuid }, 8);
  recordIid(bridge, { service: ProtocolInformation.uuid, characteristic: '37' }, 9);
  return bridge;
}
