// The folder that plugins know as Homebridge's storage folder. It lies in our data folder.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type DocumentFormat, decodeDocument } from '@hapstack/storage';
import { codeOf } from '@hapstack/util';
import { writePrivate } from '../../files.js';
import { isMapping } from '../../schema/scalar.js';
import {
  type Block,
  type Blocks,
  blocksByList,
  blocksIn,
  type ListedBlock,
  listBlocks,
} from './blocks.js';

/** Homebridge wants a bridge, though it serves none here. */
export const UNUSED_BRIDGE = {
  name: 'Homebridge',
  username: '0E:00:00:00:00:01',
  pin: '031-45-154',
};

/** What we have learnt of a package. It outlasts the package, so that a missing one can be named. */
export interface KnownPackage {
  readonly version?: string | undefined;
  /** What it registers, each from `offerOf`. */
  readonly offers: readonly string[];
  /** This version has been loaded once, so `offers` is complete. */
  readonly probed?: boolean | undefined;
  /** On npm, its name may be somebody else's package. */
  readonly notFromNpm?: true | undefined;
}

/** By npm name. */
export type KnownPackages = Readonly<Record<string, KnownPackage>>;

interface Notes {
  readonly packages: KnownPackages;
  /** By a block's key, a hash of each of its settings as our config last had them. */
  readonly settings: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

const NOTES = 'hap-bridge.json';
const notesFormat: DocumentFormat<Notes> = {
  name: 'hap-bridge homebridge',
  version: 1,
  parse(data) {
    const { packages, settings } = Object(data);
    const isWhole =
      isMapping(packages) &&
      isMapping(settings) &&
      Object.values(packages).every((one) => Array.isArray(Object(one).offers));
    if (!isWhole) throw new Error('a part of it is missing');
    return { packages, settings } as Notes;
  },
};

export function storageOf(dataDir: string): string {
  return join(dataDir, 'homebridge');
}

/** `undefined` for a file that is missing or is no JSON. */
export function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
}

export function knownPackagesIn(storage: string): KnownPackages {
  return readNotes(storage).packages;
}

export function rememberPackages(storage: string, packages: KnownPackages): Promise<void> {
  return changeNotes(storage, { packages });
}

/**
 * These blocks as their plugin is to see them. Some plugins save a renewed token by rewriting
 * config.json, so a setting is taken from there until the user changes it in our config.
 */
export function withPluginsEdits(
  storage: string,
  blocks: readonly ListedBlock[],
): (ListedBlock & { readonly edited: string[] })[] {
  const { settings } = readNotes(storage);
  const inFile = listBlocks(blocksIn(readJson(join(storage, 'config.json'))));
  return blocks.map((listed) => {
    const ours = listed.block;
    const theirs = inFile.find(({ key }) => key === listed.key)?.block;
    const before = settings[listed.key];
    if (!theirs || !before) return { ...listed, edited: [] };
    const now = hashesOf(ours);
    const edited = Object.keys({ ...ours, ...theirs }).filter(
      (name) => now[name] === before[name] && !isDeepStrictEqual(ours[name], theirs[name]),
    );
    const entries = Object.keys({ ...ours, ...theirs }).flatMap((name) => {
      const value = edited.includes(name) ? theirs[name] : ours[name];
      return value === undefined ? [] : [[name, value]];
    });
    return { ...listed, block: Object.fromEntries(entries), edited };
  });
}

/** Plugins may read it, and rewrite it. */
export async function writeConfigJson(storage: string, blocks: Blocks): Promise<void> {
  const listed = listBlocks(blocks);
  const merged = blocksByList(withPluginsEdits(storage, listed));
  await writeIfChanged(join(storage, 'config.json'), { bridge: UNUSED_BRIDGE, ...merged });
  const settings = Object.fromEntries(listed.map(({ key, block }) => [key, hashesOf(block)]));
  await changeNotes(storage, { settings });
}

/** Each platform has a cache of its own, so that it is found in whichever process the plugin runs. */
export function cacheNameOf({ alias, childBridge }: ListedBlock): string {
  const name = `cachedAccessories-${encodeURIComponent(alias)}`;
  return join('accessories', childBridge ? `${name}.${childBridge}` : name);
}

/** A platform's only block keeps its cache when its `_bridge` is added, changed or removed. */
export function cacheFileOf(storage: string, listed: ListedBlock, isOnlyBlock: boolean): string {
  const own = join(storage, cacheNameOf(listed));
  const folder = join(storage, 'accessories');
  if (existsSync(own) || !isOnlyBlock || !existsSync(folder)) return own;
  const bare = join(storage, cacheNameOf({ ...listed, childBridge: undefined }));
  const files = readdirSync(folder).map((name) => join(folder, name));
  return files.find((file) => file.replace(/\.[\dA-F]{12}$/, '') === bare) ?? own;
}

function hashesOf(block: Block): Record<string, string> {
  const hash = (value: unknown) => createHash('sha256').update(JSON.stringify(value)).digest('hex');
  return Object.fromEntries(Object.entries(block).map(([name, value]) => [name, hash(value)]));
}

/** Damaged notes are started anew, and those of a newer release are refused. */
function readNotes(storage: string): Notes {
  const file = join(storage, NOTES);
  try {
    return decodeDocument(notesFormat, readFileSync(file, 'utf8'), file);
  } catch (error) {
    if (codeOf(error) === 'STORAGE_NEWER_VERSION') throw error;
    return { packages: {}, settings: {} };
  }
}

async function changeNotes(storage: string, change: Partial<Notes>): Promise<void> {
  const { name: format, version } = notesFormat;
  const data = { ...readNotes(storage), ...change };
  await writeIfChanged(join(storage, NOTES), { format, version, data });
}

async function writeIfChanged(file: string, data: object): Promise<void> {
  if (JSON.stringify(readJson(file)) !== JSON.stringify(data))
    await writePrivate(file, `${JSON.stringify(data, null, 2)}\n`);
}
