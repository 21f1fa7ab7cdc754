import {
  CharacteristicValueActiveTransitionCount,
  CharacteristicValueTransitionControl,
  SupportedCharacteristicValueTransitionConfiguration,
} from '../catalog/power.js';
import type { Id } from '../id.js';
import { commit } from '../parts/changes.js';
import {
  type Characteristic,
  hooksOf,
  internals,
  type Json,
  type Service,
} from '../parts/parts.js';
import { addListener } from '../parts/registration.js';
import { showError, warn } from '../parts/reporting.js';
import type { Requester } from '../requester.js';
import { Status, StatusError } from '../status.js';
import { valueToJson } from '../values/values.js';
import { Lamp } from './lamp.js';
import { command, configuration, response, status, supportedTransitions } from './messages.js';
import { parseTransition, type Transition, temperatureAt } from './transition.js';

/** A lamp that reports a temperature further than this from the one it was given was set by hand. */
const MIRED_TOLERANCE = 10;

/**
 * Lets the Home app steer a light's temperature through the day. The light needs `Brightness` and
 * `ColorTemperature`, whose handlers are called as for any write. Add `Hue` and `Saturation` first.
 */
export function addAdaptiveLighting(light: Service): AdaptiveLighting {
  return new AdaptiveLighting(light);
}

export class AdaptiveLighting {
  readonly #light: Service;
  readonly #lamp: Lamp;
  readonly #count: Characteristic<number>;
  readonly #key: string;
  readonly #iids: { brightness?: Id; temperature?: Id } = {};
  #transition: Transition | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(light: Service) {
    this.#light = light;
    this.#lamp = new Lamp(light);
    this.#key = `adaptive-lighting:${light.key}`;
    this.#publishIids(light.addCharacteristic(SupportedCharacteristicValueTransitionConfiguration));
    light
      .addCharacteristic(CharacteristicValueTransitionControl)
      .onGet(() => status.encode({ active: this.#status(Date.now()) }))
      .onSet((bytes) => this.#obey(bytes));
    this.#count = light.addCharacteristic(CharacteristicValueActiveTransitionCount);
    this.#watchLamp();
    light.accessory.onUnpaired(() => this.stop());
    light.accessory.onStart((signal) => {
      signal.addEventListener('abort', () => this.#pause());
      this.#resume();
    });
  }

  /** Whether a transition is running. */
  get active(): boolean {
    return this.#transition !== undefined;
  }

  /** Ends the transition. Call it when the lamp is given a colour by other means than HomeKit. */
  stop(): void {
    this.#pause();
    this.#light.accessory.remember(this.#key, undefined);
    this.#count.update(0);
  }

  #pause(): void {
    clearInterval(this.#timer);
    this.#transition = undefined;
    this.#lamp.release();
  }

  #publishIids(supported: Characteristic<Uint8Array>): void {
    for (const kind of ['brightness', 'temperature'] as const) {
      addListener(hooksOf(this.#lamp[kind]), 'iidListeners', (iid: Id) => {
        this.#iids[kind] = iid;
        const { brightness, temperature } = this.#iids;
        if (brightness === undefined || temperature === undefined) return;
        const characteristics = [
          { iid: brightness, kind: 'brightness' },
          { iid: temperature, kind: 'temperature' },
        ] as const;
        supported.update(supportedTransitions.encode({ characteristics }), { silent: true });
      });
    }
  }

  #watchLamp(): void {
    const lamp = this.#lamp;
    lamp.brightness.onChange(() => this.#step(false));
    lamp.temperature.onChange(({ value, origin }) => {
      if (origin !== 'write' && Math.abs(value - (lamp.target ?? value)) > MIRED_TOLERANCE)
        this.stop();
    });
    for (const color of lamp.colors) {
      addListener(hooksOf(color), 'writeListeners', (requester: Requester) => {
        if (!this.active || requester === lamp.requester) return;
        this.stop();
        if (color !== lamp.temperature) lamp.showAsColored();
      });
    }
  }

  #obey(bytes: Uint8Array): Uint8Array {
    try {
      const { query, update } = command.decode(bytes);
      if (query) this.#checkIid('temperature', query.iid);
      const echoed = query && this.#transition?.configuration;
      if (!update) return response.encode({ configuration: echoed });
      this.#checkIid('temperature', configuration.decode(update.configuration).iid);
      const now = Date.now();
      this.#replace(parseTransition(update.configuration, now), now);
      return response.encode({ configuration: echoed, status: { active: this.#status(now) } });
    } catch (cause) {
      this.stop();
      throw new StatusError(Status.CommunicationFailure, undefined, { cause });
    }
  }

  #checkIid(kind: 'brightness' | 'temperature', iid: Id): void {
    if (iid !== (this.#iids[kind] ?? iid))
      throw new RangeError(`${iid} is not the iid of the ${kind}`);
  }

  #status(now: number): { iid: Id; parameters: Uint8Array; elapsed: number } | undefined {
    if (!this.#transition) return undefined;
    const { iid, parameters, receivedAt } = this.#transition;
    return { iid, parameters, elapsed: Math.max(0, now - receivedAt) };
  }

  #replace(transition: Transition | undefined, now: number): void {
    if (!transition) {
      this.stop();
      return;
    }
    const { receivedAt, updateInterval, notifyThreshold } = transition;
    this.#checkIid('brightness', transition.curve.brightnessIid);
    this.#pause();
    this.#transition = transition;
    this.#light.accessory.remember(this.#key, {
      configuration: valueToJson(transition.configuration),
      receivedAt,
    });
    let unannounced = 0;
    this.#timer = setInterval(() => {
      unannounced += updateInterval;
      const due = unannounced >= notifyThreshold;
      if (due) unannounced = 0;
      this.#step(due);
    }, updateInterval).unref();
    this.#step(true, now);
    // A renewal is notified too, though the count stays at 1.
    if (this.active) commit(this.#count, 1, { origin: 'update', echo: true });
  }

  #step(announce: boolean, now = Date.now()): void {
    if (!this.#transition) return;
    const { curve, receivedAt } = this.#transition;
    const { brightness } = this.#lamp;
    const mired = temperatureAt(curve, Math.max(0, now - receivedAt), brightness.value);
    if (mired === undefined || brightness[internals].removed) this.stop();
    else void this.#lamp.show(mired, announce);
  }

  #resume(): void {
    const stored = this.#light.accessory.recall(this.#key) as Record<string, Json> | undefined;
    if (!stored) return;
    try {
      const { configuration, receivedAt } = stored;
      if (!Number.isSafeInteger(receivedAt)) throw new RangeError('it has no time');
      this.#replace(
        parseTransition(Buffer.from(String(configuration), 'base64'), Number(receivedAt)),
        Date.now(),
      );
    } catch (error) {
      warn(this.#light, `the stored transition is dropped: ${showError(error)}`);
      this.stop();
    }
  }
}
