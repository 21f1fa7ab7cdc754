// Finds HomeKit devices and pairs with them, in the folder where the homekit source looks for keys.
import { Controller } from '@hapstack/controller';
import { abortable } from '@hapstack/util';
import { usualKeyFolder } from '../../sources/homekit/key-folder.js';
import type { HomeKitDevice } from '../home/shapes.js';

const SEARCH_MS = 3000;
/** A device takes no other pairing while one waits for its code. */
const LONGEST_ATTEMPT_MS = 5 * 60_000;

/** By device id. */
const attempts = new Map<string, PairingAttempt>();

export function findHomeKitDevices(): Promise<HomeKitDevice[]> {
  return withController(async (controller) => {
    const found = await controller.discover({ timeout: SEARCH_MS });
    const byId = new Map(found.map((device) => [device.id, device]));
    return [...byId.values()].map(({ id, name, model, paired, alias }) => ({
      id,
      name,
      model,
      paired,
      alias,
    }));
  });
}

/** The attempt that is under way with this device, or a new one. */
export function pairingWith(deviceId: string): PairingAttempt {
  const attempt = attempts.get(deviceId) ?? new PairingAttempt(deviceId);
  attempts.set(deviceId, attempt);
  return attempt;
}

export function cancelPairing(deviceId: string): void {
  attempts.get(deviceId)?.cancel();
  attempts.delete(deviceId);
}

/** It spans two requests, since a device with a display shows its code only once pairing has begun. */
export class PairingAttempt {
  /** Resolves when the device waits for its code. */
  readonly ready: Promise<unknown>;
  readonly #alias: Promise<string>;
  readonly #stop = new AbortController();
  #giveCode: (code: string) => void = () => {};

  constructor(deviceId: string) {
    const { signal } = this.#stop;
    const timer = setTimeout(() => this.cancel(), LONGEST_ATTEMPT_MS).unref();
    const given = new Promise<string>((resolve) => {
      this.#giveCode = resolve;
    });
    let onAsked = (): void => {};
    const asked = new Promise<void>((resolve) => {
      onAsked = resolve;
    });
    const code = ({ error }: { readonly error?: Error | undefined }): Promise<string> => {
      if (error) throw error;
      onAsked();
      return abortable(given, signal);
    };
    this.#alias = withController(async (controller) => {
      const { id } = await controller.pair(deviceId, { code, signal });
      return (await controller.list()).find((one) => one.id === id)?.alias ?? id;
    }).finally(() => {
      clearTimeout(timer);
      if (attempts.get(deviceId) === this) attempts.delete(deviceId);
    });
    this.ready = Promise.race([asked, this.#alias]);
  }

  /** Gives the alias that the keys are stored under. A wrong code ends the attempt. */
  finish(code: string): Promise<string> {
    this.#giveCode(code);
    return this.#alias;
  }

  cancel(): void {
    this.#stop.abort();
  }
}

async function withController<T>(use: (controller: Controller) => Promise<T>): Promise<T> {
  const controller = await Controller.open({ dataDir: usualKeyFolder() });
  try {
    return await use(controller);
  } finally {
    await controller.close();
  }
}
