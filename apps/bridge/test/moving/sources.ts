// Other programs' files, made up after their formats, and a way to import them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileStore } from '@hapstack/storage';
import { loadConfig } from '../../src/config/index.js';
import { ACCESSORY_LIST, accessoryListFormat } from '../../src/data-folder/accessory-list.js';
import { storedServers } from '../../src/data-folder/stored-servers.js';
import { importHome } from '../../src/import/index.js';
import { folder } from '../config/files.js';

// The first test vector of RFC 8032.
export const SEED = '9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60';
export const PUBLIC_KEY = 'd75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a';
export const PHONE = 'AB12CD34-0000-4000-8000-00000000000F';
export const BRIDGE = 'f6f986a8-ae40-4f38-aa34-4b232ed91fca';
/** What Homebridge derives from `DemoSwitch:Desk`. */
export const DESK = '466e69fd-c66a-4b9b-822e-99d97a59752f';
export const type = (short) => `${short.padStart(8, '0')}-0000-1000-8000-0026BB765291`;

export const INFO = {
  displayName: 'Attic',
  category: 2,
  pincode: '031-45-154',
  signSk: SEED + PUBLIC_KEY,
  signPk: PUBLIC_KEY,
  pairedClients: { [PHONE]: PUBLIC_KEY, guest: PUBLIC_KEY },
  pairedClientsPermission: { guest: 0 },
  configVersion: 7,
  setupID: '7OSX',
};

export const CACHE = {
  '|nextAID': 9,
  [`${BRIDGE}|nextIID`]: 10,
  [`${BRIDGE}|${type('3E')}|${type('14')}`]: 2,
  [`${BRIDGE}|${type('A2')}`]: 8,
  [`${BRIDGE}|${type('A2')}|${type('37')}`]: 9,
  [DESK]: 7,
  [`${DESK}|nextIID`]: 20,
  [`${DESK}|${type('49')}|left`]: 8,
  [`${DESK}|${type('49')}|left|${type('25')}`]: 10,
};

export const PYTHON = {
  mac: 'AA:BB:CC:00:11:22',
  config_version: 3,
  private_key: SEED,
  public_key: PUBLIC_KEY,
  paired_clients: { [PHONE.toLowerCase()]: PUBLIC_KEY },
};

export function persist(id = '0E1122334455', info = {}, cache = CACHE) {
  return {
    [`persist/AccessoryInfo.${id}.json`]: { ...INFO, ...info },
    [`persist/IdentifierCache.${id}.json`]: { cache },
  };
}

/** Writes them below `old`. Text and bytes go as they are, and all else as JSON. */
export function lay(files) {
  for (const [name, content] of Object.entries(files)) {
    const file = join(folder(), 'old', name);
    mkdirSync(dirname(file), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(file, isRaw ? content : JSON.stringify(content));
  }
}

export function places(name = 'new') {
  return { dataDir: join(folder(), name), configFile: join(folder(), `${name}.yaml`) };
}

export async function importing(software, files, { path = '', ...options } = {}) {
  lay(files);
  const notes = [];
  const { dataDir, configFile } = places();
  const { starter, saved } = await importHome({
    ...{ dataDir, configFile, software, deviceIds: [], add: false, ...options },
    path: join(folder(), 'old', path),
    note: (message) => notes.push(message),
  });
  const store = fileStore(dataDir);
  const servers = await storedServers(store);
  return {
    servers,
    state: servers[0].state,
    list: await store.read(ACCESSORY_LIST, accessoryListFormat),
    config: starter && (await loadConfig(starter.file)).config,
    notes: notes.join('\n'),
    starter,
    saved,
  };
}

export const idsIn = (table) => Object.fromEntries(table.ids);
