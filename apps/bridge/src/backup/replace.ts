// The one way in which a restore or an import changes the data folder. The caller holds its lock.

import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Store } from '@hapstack/storage';
import { codeOf, messageOf } from '@hapstack/util';
import { ACCESSORY_CHANGES } from '../data-folder/accessory-list.js';
import { UNFINISHED, unfinishedFormat } from '../data-folder/unfinished.js';
import { Failure } from '../failure.js';
import { readIfThere, writePrivate } from '../files.js';
import { backUpBefore, safetyPath } from './create.js';
import type { Documents } from './format.js';
import { withLatestNumbers } from './numbering.js';

export interface Replacement {
  readonly command: 'restore' | 'import';
  readonly configFile: string;
  readonly documents: Documents;
  /** Whether a document that is there, and is not among the new ones, stays. */
  keeps(name: string): boolean;
  /** The first change. If it rejects, no other is made. */
  first?(): Promise<void>;
}

/** Gives the place where what was there has been saved, if anything was. */
export async function replaceDocuments(
  store: Store,
  replacement: Replacement,
): Promise<string | undefined> {
  const { command, keeps, first } = replacement;
  const documents = await withLatestNumbers(replacement.documents, store);
  await store.checkWritable();
  // After an interruption, the state that is worth keeping has been saved already.
  const earlier = await store.read(UNFINISHED, unfinishedFormat).catch(() => undefined);
  const saved = earlier ? earlier.saved : await saveExisting(store, replacement);
  await store.write(UNFINISHED, unfinishedFormat, { command, saved });
  await first?.().catch(async (error: unknown) => {
    if (!earlier) await store.remove(UNFINISHED);
    throw error;
  });
  try {
    for (const name of await store.list()) {
      // The new list of accessories is whole, and the old one's changes would override it.
      const stays = name === UNFINISHED || (keeps(name) && name !== ACCESSORY_CHANGES);
      if (!stays && !documents.has(name)) await store.remove(name);
    }
    for (const [name, text] of documents) await store.writeRaw(name, text);
    await store.remove(UNFINISHED);
  } catch (cause) {
    const message = `${messageOf(cause)}. The bridge will not start until this ${command} has been run to its end.`;
    throw new Failure('UNFINISHED_CHANGE', message, { cause });
  }
  return saved;
}

async function saveExisting(
  store: Store,
  { command, configFile }: Replacement,
): Promise<string | undefined> {
  if ((await store.list()).length === 0) return undefined;
  try {
    return await backUpBefore(command, store, configFile);
  } catch (error) {
    if (codeOf(error) !== 'STORAGE_DAMAGED' && codeOf(error) !== 'STORAGE_NEWER_VERSION')
      throw error;
    return copyFiles(store.location, safetyPath(command, store));
  }
}

/** What this release cannot read makes no backup, but may still hold the only copy of a key. */
async function copyFiles(from: string, to: string): Promise<string> {
  for (const file of (await readdir(from)).filter((name) => name.includes('.state.json'))) {
    const bytes = await readIfThere(join(from, file));
    if (bytes) await writePrivate(join(to, file), bytes);
  }
  return to;
}
