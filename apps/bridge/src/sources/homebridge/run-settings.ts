import type { Block, BlockList } from './blocks.js';

/** What the bridge tells a process that is to run Homebridge. Paths are absolute. */
export interface RunSettings {
  /** The folder of the `homebridge` package. */
  readonly homebridge: string;
  readonly plugins: readonly { readonly name: string; readonly folder: string }[];
  readonly storage: string;
  /** The `bridge` of its config. */
  readonly bridge: object;
  readonly blocks: readonly RunBlock[];
  readonly debug: boolean;
}

export interface RunBlock {
  readonly list: BlockList;
  readonly alias: string;
  readonly block: Block;
  /** The file of a platform's cached accessories. */
  readonly cache: string;
}
