// What a block of the config says about itself. All else in it is the plugin's business.
import { isMapping, type Json } from '../../schema/scalar.js';

/** One entry of `platforms` or `accessories` in Homebridge's config.json. */
export type Block = Readonly<Record<string, Json>>;

/** For each list of blocks, the key with which a block names its plugin. */
export const KEY_OF_LIST = { platforms: 'platform', accessories: 'accessory' } as const;
export type BlockList = keyof typeof KEY_OF_LIST;
export const BLOCK_LISTS: readonly BlockList[] = ['platforms', 'accessories'];

/** Homebridge's own web page, which manages Homebridge and brings no accessories. */
export const WEB_PAGE = 'homebridge-config-ui-x';

export type Blocks = Readonly<Record<BlockList, readonly Block[]>>;

export interface ListedBlock {
  readonly list: BlockList;
  readonly index: number;
  readonly block: Block;
  /** `Alias` or `plugin-name.Alias`, as written. */
  readonly identifier: string;
  readonly alias: string;
  /** The plugin's npm name, where the identifier has it. */
  readonly pluginName: string | undefined;
  /** The hex digits of its child bridge's id, if it has one. */
  readonly childBridge: string | undefined;
  /** Tells it from the other blocks, also after an edit. */
  readonly key: string;
}

/** Homebridge's web page is left out. */
export function listBlocks(blocks: Blocks): ListedBlock[] {
  const counts = new Map<string, number>();
  const listed = BLOCK_LISTS.flatMap((list) =>
    blocks[list].map((block, index) => {
      const identifier = String(block[KEY_OF_LIST[list]]);
      const kind = JSON.stringify([list, identifier, list === 'accessories' ? block.name : null]);
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      const { username } = childBridgeOf(block);
      const childBridge = typeof username === 'string' ? hexDigitsOf(username) : undefined;
      const key = `${kind} ${counts.get(kind)}`;
      return { list, index, block, identifier, ...splitIdentifier(identifier), childBridge, key };
    }),
  );
  return listed.filter(({ list, alias }) => list !== 'platforms' || alias !== 'config');
}

/** The reverse of `listBlocks`. */
export function blocksByList(listed: readonly Pick<ListedBlock, 'list' | 'block'>[]): Blocks {
  const inList = (name: BlockList) =>
    listed.filter(({ list }) => list === name).map(({ block }) => block);
  return { platforms: inList('platforms'), accessories: inList('accessories') };
}

/** From data that has not been checked. What is no group of keys is passed over. */
export function blocksIn(data: unknown): Blocks {
  const { platforms, accessories } = Object(data);
  const checked = (list: unknown) => (Array.isArray(list) ? list.filter(isMapping) : []) as Block[];
  return { platforms: checked(platforms), accessories: checked(accessories) };
}

export function splitIdentifier(identifier: string): Pick<ListedBlock, 'alias' | 'pluginName'> {
  const [first = '', second] = identifier.split('.');
  return { alias: second ?? first, pluginName: second === undefined ? undefined : first };
}

export function childBridgeOf({ _bridge }: Block): Readonly<Record<string, unknown>> {
  return isMapping(_bridge) ? _bridge : {};
}

export function hexDigitsOf(deviceId: string): string {
  return deviceId.toUpperCase().replace(/[^\dA-F]/g, '');
}

/** Such as `platforms/Hue`. A platform and an accessory may have the same alias. */
export function offerOf({ list, alias }: Pick<ListedBlock, 'list' | 'alias'>): string {
  return `${list}/${alias}`;
}
