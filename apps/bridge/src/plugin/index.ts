// What a plugin of hap-bridge is given. These are types only.
import type { Accessory, Logger } from '@hapstack/accessory-model';

/** A plugin's default export. If it throws or rejects, the plugin is restarted. */
export type Plugin<Options = unknown> = (context: PluginContext<Options>) => unknown;

export interface PluginContext<Options = unknown> {
  readonly bridge: PluginBridge;
  /** The `options` of the config, unchecked, with each `{ env: NAME }` filled in. `{}` where there are none. */
  readonly options: Options;
  readonly logger: Logger;
  readonly mqtt: PluginMqtt;
  /** Aborts when the plugin is to stop. It then has two seconds to finish. */
  readonly signal: AbortSignal;
}

/** The bridge's connection to its broker. Each method rejects where the config has no `mqtt`. */
export interface PluginMqtt {
  /** `filter` may hold `+` and `#`. The subscription lasts across outages, until `signal` aborts. */
  subscribe(
    filter: string,
    listener: (message: MqttMessage) => unknown,
    options?: { readonly signal?: AbortSignal },
  ): Promise<void>;
  /** Rejects during an outage: nothing is kept to be sent later. */
  publish(
    topic: string,
    payload: string,
    options?: { readonly qos?: 0 | 1 | 2; readonly retain?: boolean },
  ): Promise<void>;
  /** Hears whether the broker is connected, once at first and then at each change. */
  onConnection(
    listener: (connected: boolean) => unknown,
    options?: { readonly signal?: AbortSignal },
  ): Promise<void>;
}

export interface MqttMessage {
  readonly topic: string;
  readonly payload: string;
  /** It was published before the subscription began. */
  readonly retained: boolean;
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
