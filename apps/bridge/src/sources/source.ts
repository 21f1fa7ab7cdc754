// The one interface between the bridge and whatever reaches real devices.
import type { Accessory, Logger } from '@hapstack/accessory-model';
import type { BuiltAccessory } from '../config/build-accessory.js';
import type { AccessoryConfig } from '../config/index.js';

/**
 * Opening one never waits for a device: a source that is down says so, and keeps trying. When its
 * settings change it is closed, and a new one is opened with fresh accessories.
 */
export interface Source {
  /** Ties an accessory of the config to its device, before the accessory is served. */
  attach?(attachment: Attachment): void;
  health(): SourceHealth;
  /** Leaves no handle and no process behind. */
  close(): Promise<void>;
}

export interface SourceHealth {
  readonly state: 'starting' | 'up' | 'down';
  /** For people: what it is connected to, or why it is not. */
  readonly detail?: string;
}

export interface Attachment extends BuiltAccessory {
  readonly config: AccessoryConfig;
  /** Aborts when the accessory is replaced, or the bridge stops. */
  readonly signal: AbortSignal;
  /**
   * Starts an outage, or with no reason ends it. The accessory is unavailable while any lasts.
   * `cause` is any value that tells one outage from another, such as a connection or a topic.
   */
  setOutage(cause: unknown, reason: string | undefined): void;
}

/** For a source that brings accessories of its own. */
export interface Publisher {
  /** Serves the accessory, in place of this source's earlier one of the same `id`. */
  publish(accessory: Accessory, options?: { readonly standalone?: boolean }): void;
  /** The source has it no longer. It stays listed, unavailable, until the user forgets it. */
  withdraw(id: string, reason: string): void;
  /** The ids that this source has published, in this run or an earlier one. */
  ids(): readonly string[];
}

export interface SourceContext {
  /** Its lines carry the source's name, and have the config's secrets masked. */
  readonly logger: Logger;
  readonly publisher: Publisher;
}
