// HAP-NodeJS, and Homebridge, which adds its config and its cache of accessories to the same files.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Category } from '@hapstack/accessory-model';
import { Failure } from '../../failure.js';
import { isSameDevice } from '../identity.js';
import {
  FIRST_SAFE_ID,
  type ImportOptions,
  type Note,
  type OldHome,
  type OldServer,
} from '../old-home.js';
import { newAccessory } from '../parts.js';
import {
  allIdentitiesFailed,
  fieldsOf,
  readNeededSource,
  readOptionalSource,
  readSource,
} from '../source-file.js';
import { parseAccessoryInfo } from './accessory-info.js';
import { joinCachedAccessories } from './cached-accessories.js';
import { findFiles, type IdentityFiles } from './find-files.js';
import { type HomebridgeConfig, parseHomebridgeConfig } from './homebridge-config.js';
import { type IdentifierCache, parseIdentifierCache } from './identifier-cache.js';

interface Context extends ImportOptions {
  readonly storage: string;
  readonly config: HomebridgeConfig | undefined;
  readonly isHomebridge: boolean;
  readonly isAlone: boolean;
}

const WITHOUT_CONFIG =
  'Without it no plugin runs, the ports are new, and the largest paired bridge comes first.';
const WITHOUT_CACHE = 'Without it, names and limits are not carried over.';

export async function readHapNodeJs(
  path: string,
  options: ImportOptions,
  isHomebridge: boolean,
): Promise<OldHome> {
  const { storage, identities, areChosen } = await findFiles(path, options.deviceIds);
  const data = await readOptionalSource(join(storage, 'config.json'), WITHOUT_CONFIG, options.note);
  const config = parseHomebridgeConfig(data);
  const context = { ...options, storage, config, isHomebridge, isAlone: identities.length === 1 };
  return {
    servers: await readServers(identities, areChosen, context),
    homebridge: config && { storage, config: fieldsOf(data), areChosen },
  };
}

async function readServers(
  identities: readonly IdentityFiles[],
  areChosen: boolean,
  context: Context,
): Promise<OldServer[]> {
  const { config, note } = context;
  if (areChosen || context.isAlone) {
    return Promise.all(identities.map((files) => readServer(files, context)));
  }

  const main = config?.bridges[0]?.deviceId;
  const servers: OldServer[] = [];
  const failures: string[] = [];
  for (const files of identities) {
    const isMain = isSameDevice(main, files.deviceId);
    const server = await readServer(files, context).catch((error: unknown) => {
      if (isMain || !(error instanceof Failure)) throw error;
      failures.push(error.message);
      note(`${error.message} ${files.deviceId} was left out.`);
    });
    if (server && isMain) servers.unshift(server);
    else if (server) servers.push(server);
  }
  if (servers.length === 0) throw allIdentitiesFailed(failures);
  return config ? withoutLeftovers(servers, config, note) : servers.sort(byImportance);
}

/** Homebridge never deletes the files of a bridge whose username was changed or removed. */
function withoutLeftovers(servers: OldServer[], config: HomebridgeConfig, note: Note): OldServer[] {
  const isConfigured = ({ identity }: OldServer): boolean =>
    config.bridges.some(({ deviceId }) => isSameDevice(deviceId, identity.deviceId));
  if (!servers.some(isConfigured)) return servers.sort(byImportance);
  return servers.filter((server) => {
    if (!server.isBridge || isConfigured(server)) return true;
    const { deviceId } = server.identity;
    note(
      `${server.name} (${deviceId}) was left out, since config.json no longer has it. ` +
        `To take it too, import again with: --add --device-id ${deviceId}`,
    );
    return false;
  });
}

function byImportance(a: OldServer, b: OldServer): number {
  const paired = ({ identity }: OldServer): number => Math.sign(identity.pairings.length);
  return paired(b) - paired(a) || b.bridged.length - a.bridged.length;
}

async function readServer(files: IdentityFiles, context: Context): Promise<OldServer> {
  const { config, note } = context;
  const isThis = (id: unknown): boolean => isSameDevice(id, files.deviceId);
  const given = context.deviceIds.find(isThis);
  const configured = config?.bridges.find(({ deviceId }) => isThis(deviceId));
  const { identity, ...info } = await parseAccessoryInfo(
    await readNeededSource(files.info),
    given ? [given] : [files.deviceId, files.deviceId.toLowerCase()],
    files.info,
  );
  const { deviceId } = identity;
  const name = configured?.name ?? info.name ?? deviceId;
  const isSure = given || info.isSpellingKnown || configured || context.isHomebridge;
  if (!isSure && /[A-F]/.test(deviceId)) {
    note(
      `The files do not show the letter case of the id ${deviceId}. If the old program's ` +
        '"username" was in lower case, import again and give it exactly, with --device-id.',
    );
  }
  if (!identity.setupCode) note(`${name} gets a new setup code: the old one cannot be used.`);

  const saidToBeBridge = info.category === Category.Bridge || configured !== undefined;
  const ids = await readIds(files.cache, saidToBeBridge || !info.category, saidToBeBridge, note);
  const own = { ...(ids.own ?? newAccessory(deviceId)), name, category: info.category };
  const cached = ids.isBridge ? await readCachedAccessories(files, ids, context) : undefined;
  const bridged = joinCachedAccessories(ids.bridged, cached);
  for (const accessory of bridged) accessory.name ??= config?.names.get(accessory.id);
  return {
    ...ids,
    name,
    identity: { ...identity, port: configured?.port },
    own,
    bridged,
    cachedAccessories: cached,
    hasControllerData: existsSync(files.features),
  };
}

async function readIds(
  file: string,
  mayBeBridge: boolean,
  isBridge: boolean,
  note: Note,
): Promise<IdentifierCache> {
  const data = await readSource(file);
  if (data !== undefined) return parseIdentifierCache(data, isBridge, file);
  note(
    `${file} is missing or empty. The pairing is kept, but without the old ids the Home app ` +
      'takes the accessories for new ones, and forgets their rooms and automations.',
  );
  return { isBridge: mayBeBridge, own: undefined, bridged: [], nextAid: FIRST_SAFE_ID };
}

/** A child bridge has a file of its own, and each file has a backup. */
async function readCachedAccessories(
  files: IdentityFiles,
  { bridged }: IdentifierCache,
  context: Context,
): Promise<unknown> {
  const { storage, config, isAlone, note } = context;
  const isBridged = (entry: unknown): boolean =>
    bridged.some(({ id }) => id === fieldsOf(entry).UUID);
  const main = config?.bridges[0]?.deviceId;
  const ofChild = `cachedAccessories.${files.deviceId.replace(/[:-]/g, '')}`;
  const names = [ofChild];
  if (!main || isSameDevice(main, files.deviceId)) names.push('cachedAccessories');
  for (const name of names.flatMap((one) => [one, `.${one}.bak`])) {
    const data = await readOptionalSource(join(storage, 'accessories', name), WITHOUT_CACHE, note);
    if (!Array.isArray(data)) continue;
    // With no config to name the main bridge, its file is known by the accessories in it.
    const isItsOwn = main || isAlone || name.includes(ofChild) || data.some(isBridged);
    if (isItsOwn) return data;
  }
  return undefined;
}
