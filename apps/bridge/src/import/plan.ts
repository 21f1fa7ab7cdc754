// Where each old server and accessory goes, as the documents that the runtime reads.
import { type Accessory, Bridge, type Id } from '@hapstack/accessory-model';
import { newServerState, writeServerState } from '@hapstack/accessory-server/state';
import { memoryStore, type Store } from '@hapstack/storage';
import { readDocuments } from '../backup/create.js';
import type { Documents } from '../backup/format.js';
import {
  ACCESSORY_LIST,
  type AccessoryList,
  accessoryListFormat,
  CONFIG_SOURCE,
  describe,
  StoredAccessoryList,
} from '../data-folder/accessory-list.js';
import type { Placement } from '../data-folder/placement.js';
import { bridgeNumberOf, scopeOf, storeOf } from '../data-folder/scopes.js';
import { type StoredServer, storedServers } from '../data-folder/stored-servers.js';
import { Failure } from '../failure.js';
import { isSameDevice } from './identity.js';
import type { Note, OldAccessory, OldServer } from './old-home.js';
import { rebuild } from './rebuild.js';

export interface Placed {
  readonly accessory: Accessory;
  readonly place: Placement;
}

export interface ImportPlan {
  readonly documents: Documents;
  readonly servers: readonly (StoredServer & { readonly place: Placement; readonly ids: number })[];
  /** The accessories that the source says enough about to be listed. */
  readonly placed: readonly Placed[];
}

/**
 * Changes nothing. With `beside`, the servers of that store stay, and these come after them.
 * `sourceOf` is given where plugins are to bring the accessories, and not the config.
 */
export async function planImport(
  olds: readonly OldServer[],
  beside: Store | undefined,
  note: Note,
  sourceOf?: (id: string) => string,
): Promise<ImportPlan> {
  const present = beside ? await storedServers(beside) : [];
  const list: AccessoryList = beside ? (await StoredAccessoryList.open(beside)).entries : new Map();
  const draft = memoryStore();
  const servers: ImportPlan['servers'][number][] = [];
  const placed: Placed[] = [];
  let number = Math.max(0, ...present.map(({ scope }) => bridgeNumberOf(scope) ?? 0));
  for (const old of olds) {
    const { name, own, isBridge, identity } = old;
    const place = isBridge ? ++number : 'standalone';
    const scope = scopeOf(place, own.id);
    const twin = [...present, ...servers].find(
      (other) => other.scope === scope || isSameDevice(other.state.deviceId, identity.deviceId),
    );
    if (twin && present.includes(twin)) {
      throw new Failure('CANNOT_IMPORT', `${name} (${identity.deviceId}) is here already.`);
    }
    if (twin) {
      note(`${name} (${identity.deviceId}) was left out, since ${twin.name} has the same id.`);
      continue;
    }
    const state = stateOf(old);
    await writeServerState(storeOf(draft, scope), state);
    const accessories = isBridge ? old.bridged : [own];
    placed.push(...addToList(accessories, place, list, note, sourceOf));
    servers.push({ scope, name, state, place, ids: accessories.length });
    if (isBridge && own.services.size > 2) {
      note(`${name} had services of its own beside its accessories. They are not carried over.`);
    }
  }
  await draft.write(ACCESSORY_LIST, accessoryListFormat, list);
  return { documents: await readDocuments(draft), servers, placed };
}

/** It has no fingerprint, so the first start raises the configuration number. */
function stateOf({ identity, own, bridged, nextAid }: OldServer): StoredServer['state'] {
  const aids = bridged.flatMap(({ id, aid }): [string, Id][] => (aid ? [[id, aid]] : []));
  return newServerState({
    ...identity,
    aids: { next: nextAid, ids: new Map(aids) },
    ownIids: own.iids,
    iids: new Map(bridged.map(({ id, iids }) => [id, iids])),
  });
}

function addToList(
  olds: readonly OldAccessory[],
  place: Placement,
  list: AccessoryList,
  note: Note,
  sourceOf: ((id: string) => string) | undefined,
): Placed[] {
  const placed: Placed[] = [];
  // A source may remember more than a bridge holds. Those that it can name are the ones in use.
  const isNamed = ({ name }: OldAccessory): number => Number(name !== undefined);
  for (const old of olds.toSorted((a, b) => isNamed(b) - isNamed(a))) {
    const label = old.name ? `${old.name} (${old.id})` : old.id;
    if (list.get(old.id)?.description) {
      note(`${label} is on two bridges, and is served only on the first.`);
      continue;
    }
    const hasRoom = placed.length < Bridge.capacity;
    if (!hasRoom) note(`${label} is not listed, since its bridge is full. Its ids are kept.`);
    // What the source does not say of an accessory, its plugin will.
    const accessory = hasRoom ? rebuild(old, sourceOf ? () => {} : note) : undefined;
    const description = accessory && describe(accessory);
    list.set(old.id, { source: sourceOf?.(old.id) ?? CONFIG_SOURCE, place, description });
    if (accessory) placed.push({ accessory, place });
  }
  return placed;
}
