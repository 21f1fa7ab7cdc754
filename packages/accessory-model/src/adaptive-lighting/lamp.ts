// The lamp's side of a transition: setting its temperature, and telling controllers now and then.
import { Brightness } from '../catalog/general.js';
import { ColorTemperature, Hue, Saturation } from '../catalog/power.js';
import { miredToHueSaturation } from '../color/temperature.js';
import type { WireValue } from '../description.js';
import { commit, report } from '../parts/changes.js';
import type { Characteristic, Service } from '../parts/parts.js';
import { mistake } from '../parts/reporting.js';
import type { Requester } from '../requester.js';
import { write } from '../requests/write.js';
import { Status } from '../status.js';
import { minimumOf } from '../values/props.js';
import { roundToStep } from '../values/steps.js';

export class Lamp {
  readonly brightness: Characteristic<number>;
  readonly temperature: Characteristic<number>;
  /** The temperature, then hue and saturation where the lamp has them. */
  readonly colors: readonly Characteristic<number>[];
  /** Sets a transition's own writes apart from everyone else's. */
  readonly requester: Requester = { admin: true, transport: 'local' };
  /** The temperature last asked of the lamp. */
  target: number | undefined;
  readonly #announced = new Map<Characteristic, WireValue>();
  /** Rises on release, so that the result of a write still under way is ignored. */
  #releases = 0;

  constructor(light: Service) {
    const brightness = light.getCharacteristic(Brightness);
    const temperature = light.getCharacteristic(ColorTemperature);
    if (!brightness || !temperature) {
      throw mistake(
        light,
        'REQUIRED_PART',
        'adaptive lighting needs Brightness and ColorTemperature',
      );
    }
    this.brightness = brightness;
    this.temperature = temperature;
    this.colors = [ColorTemperature, Hue, Saturation].flatMap(
      (type) => light.getCharacteristic(type) ?? [],
    );
  }

  /** Goes through the temperature's handlers. A failed write is tried again at the next step. */
  async show(mired: number, announce: boolean): Promise<void> {
    const { temperature } = this;
    const releases = this.#releases;
    const value = Number(roundToStep(temperature.props, mired));
    this.target = value;
    const writing = write([{ characteristic: temperature, value, silent: true }], this.requester);
    const [outcome] = writing instanceof Promise ? await writing : writing;
    if (outcome?.status !== Status.Success || releases !== this.#releases) return;
    const { hue, saturation } = miredToHueSaturation(temperature.value);
    for (const color of this.colors) {
      if (color !== temperature)
        report(color, color.type.uuid === Hue.uuid ? hue : saturation, true);
    }
    if (announce) this.#announce();
  }

  /** The transition is over. */
  release(): void {
    this.#releases++;
    this.target = undefined;
    this.#announced.clear();
  }

  /** The Home app shows a lamp as coloured only while its temperature is at the minimum. */
  showAsColored(): void {
    report(this.temperature, minimumOf(this.temperature.props), true);
  }

  #announce(): void {
    for (const color of this.colors) {
      if (this.#announced.get(color) === color.value) continue;
      this.#announced.set(color, color.value);
      commit(color, color.value, { origin: 'update', echo: true });
    }
  }
}
