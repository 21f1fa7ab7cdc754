import { Lightbulb, type Service } from '@hapstack/accessory-model';
import {
  type AdaptiveLighting,
  addAdaptiveLighting,
} from '@hapstack/accessory-model/adaptive-lighting';
import type { HueSaturation } from '@hapstack/accessory-model/color';
import { isMapping } from '../../../schema/scalar.js';
import type { Expose, Fields } from '../payloads.js';
import {
  commandFor,
  isColored,
  type LightExposes,
  type LightValues,
  lightExposes,
  miredRange,
  reportedColor,
  reportedLevel,
} from './light-values.js';
import { identity, type Timer, type Wiring } from './wiring.js';

const ECHO_WAIT = 1500;

export function mapLight(wiring: Wiring, expose: Expose): void {
  const exposes = lightExposes(expose);
  if (!exposes) return;
  const { brightness, temperature, color } = exposes;
  const [minValue, maxValue] = temperature ? miredRange(temperature) : [];
  const service = wiring.accessory.addService(
    Lightbulb,
    { Brightness: brightness && 100, Hue: color && 0, Saturation: color && 0 },
    {
      ...identity(wiring, expose.endpoint, expose.endpoint),
      props: temperature && { ColorTemperature: { minValue, maxValue } },
    },
  );
  wiring.state.track(...Object.values(exposes));
  const light = new Light(wiring, exposes, service);
  service.onSet((values, { transport }) => light.write(values, transport === 'local'));
  wiring.onState(() => light.hear());
}

class Light {
  readonly #wiring: Wiring;
  readonly #exposes: LightExposes;
  readonly #service: Service<typeof Lightbulb>;
  readonly #adaptive: AdaptiveLighting | undefined;
  readonly #echo: Timer;
  /**
   * What was sent and has not come back. Until it does, reports still hold older values, which
   * would make a slider jump and end adaptive lighting.
   */
  #awaited: Fields = {};
  #heldBack = false;
  /** Adaptive lighting has moved on while the lamp was off. */
  #behind = false;

  constructor(wiring: Wiring, exposes: LightExposes, service: Service<typeof Lightbulb>) {
    this.#wiring = wiring;
    this.#exposes = exposes;
    this.#service = service;
    this.#echo = wiring.timer();
    const adapts = wiring.overrides.adaptiveLighting && exposes.brightness && exposes.temperature;
    this.#adaptive = adapts ? addAdaptiveLighting(service as Service) : undefined;
  }

  async write(values: LightValues, isLocal: boolean): Promise<void> {
    const { On, ColorTemperature } = this.#service.characteristics;
    const lit = values.On ?? (values.Brightness === undefined ? On.value : values.Brightness > 0);
    const adapting = this.#adaptive?.active ?? false;
    // A lamp that is off ignores a temperature, or comes on for it.
    if (adapting && isLocal && !lit && values.ColorTemperature !== undefined) {
      this.#behind = true;
      return;
    }
    const catchUp = adapting && lit && this.#behind;
    if (lit) this.#behind = false;
    const all = catchUp ? { ColorTemperature: ColorTemperature?.value, ...values } : values;
    const command = commandFor(this.#exposes, all, this.#color);
    if (Object.keys(command).length === 0) return;
    this.#awaited = { ...this.#awaited, ...command };
    this.#echo.start(ECHO_WAIT, () => {
      this.#awaited = {};
      if (this.#heldBack) this.hear();
    });
    await this.#wiring.send(command);
  }

  hear(): void {
    const { state } = this.#wiring;
    this.#heldBack = this.#echo.running && !holds(state.toFields(), this.#awaited);
    if (this.#heldBack) return;
    this.#awaited = {};
    this.#echo.stop();
    this.#service.update(reportedLevel(this.#exposes, state));
    if (this.#adaptive?.active && this.#behind) {
      // After a failure, the next step of the transition sends a temperature anyway.
      if (this.#service.characteristics.On.value) this.write({}, true).catch(() => {});
      return;
    }
    // A new brightness has just made the transition send another temperature.
    if (this.#echo.running) return;
    if (this.#adaptive?.active && isColored(this.#exposes, state)) this.#adaptive.stop();
    this.#service.update(reportedColor(this.#exposes, state, this.#color));
  }

  get #color(): HueSaturation {
    const { Hue, Saturation } = this.#service.characteristics;
    return { hue: Hue?.value ?? 0, saturation: Saturation?.value ?? 0 };
  }
}

function holds(whole: unknown, part: unknown): boolean {
  if (!isMapping(part)) return whole === part;
  return isMapping(whole) && Object.keys(part).every((key) => holds(whole[key], part[key]));
}
