// What a plugin of hap-bridge is given. These are types only.
import type { Accessory, Logger } from '@hapstack/accessory-model';

/** A plugin's default export. If it throws or rejects, the plugin is restarted. */
export type Plugin<Options = unknown> = (context: PluginContext<Options>) => unknown;

export interface PluginContext<Options = unknown> {
  readonly bridge: PluginBridge;
  /** The `options` of the config, unchecked. `{}` where there are none. */
  readonly options: Options;
  readonly logger: Logger;
  /** Aborts when the plugin is to stop. It then has two seconds to finish. */
  readonly signal: AbortSignal;
}

/** The plugin's part of the bridge: it sees only its own accessories. */
export interface PluginBridge {
  readonly accessories: readonly Accessory[];
  getAccessory(id: string): Accessory | undefined;
  /** With `standalone` it is paired by itself, as a television should be. */
  addAccessory<Added extends Accessory>(
    accessory: Added,
    options?: { readonly standalone?: boolean },
  ): Added;
  /** Its tasks stop. It stays listed, unavailable, until the user forgets it. */
  removeAccessory(accessory: Accessory): this;
}
